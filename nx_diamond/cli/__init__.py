"""The `nx-diamond` command."""

import argparse
import sys
from collections.abc import Sequence

import nx_diamond


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    parser = argparse.ArgumentParser(
        prog="nx-diamond",
        description="Remove cheap nodes from a graph until no two cycles share an edge.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {nx_diamond.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, title="commands")
    commands.add_parser("demo", help="solve a real graph and show the answer")
    parser.parse_args(arguments)
    try:
        from nx_diamond.cli.demo import demo

        demo()
    except ImportError as error:  # above all: the kernels are not compiled
        print(f"nx-diamond: {error}", file=sys.stderr)
        return 1
    return 0
