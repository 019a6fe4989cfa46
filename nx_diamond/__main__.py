"""`python -m nx_diamond`."""

from nx_diamond.cli import main

raise SystemExit(main())
