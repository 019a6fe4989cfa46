"""The `nx-diamond` command."""

from nx_diamond.cli.command import main

__all__ = ["main"]
