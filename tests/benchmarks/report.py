"""The command line and the table that the benchmarks share."""

import argparse
import os
import platform
from importlib.metadata import version


def row(figure, case, measured):
    print(f"| {figure} | {case} | {measured} |", flush=True)


def main(description, *parts):
    """Run the parts that the command line picks. Each takes the folder of graphs."""
    by_name = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", help="holds the NAME.edges.gz files")
    parser.add_argument("--only", nargs="+", choices=by_name, default=list(by_name))
    arguments = parser.parse_args()
    libraries = ", ".join(f"{name} {version(name)}" for name in ("networkx", "igraph", "numpy"))
    print(f"Python {platform.python_version()}, {libraries}, {os.cpu_count()} cores\n")
    row("figure", "case", "measured")
    print("|---" * 3 + "|")
    for name in arguments.only:
        by_name[name](arguments.folder)
