"""From file to answer, against NetworkX reading the same file; and the time to draw.

Run as `python tests/benchmarks/files.py FOLDER`, with the folder of real graphs.
"""

import argparse
import gzip
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 3
READ_EDGELIST = """
import sys, time, networkx as nx
start = time.perf_counter()
G = nx.read_edgelist(sys.argv[1])
print(time.perf_counter() - start)
"""


def command(*arguments):
    """The seconds of the whole process, with Python's start and its imports."""
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "nx_diamond", *arguments], capture_output=True, check=True
    )
    return time.perf_counter() - start


def read_edgelist(path):
    """The seconds of the call alone, in a new process."""
    return float(subprocess.check_output([sys.executable, "-c", READ_EDGELIST, path]))


def medians(*runs):
    """The runs take turns, so that a slow spell of the machine hits all."""
    times = [[run() for run in runs] for _ in range(ROUNDS)]
    return map(statistics.median, zip(*times, strict=True))


def reading_row(label, path):
    theirs, ours = medians(
        lambda: read_edgelist(path),
        lambda: command("solve", path, "--method", "primal-dual"),
    )
    print(f"| {label} | {theirs:.2f} s | {ours:.2f} s | {ours / theirs:.2f} |")


def main(folder, scratch):
    packed = folder / "com-amazon.edges.gz"
    plain, named = scratch / "plain.txt", scratch / "named.txt"
    plain.write_bytes(gzip.decompress(packed.read_bytes()))
    named.write_text(re.sub(r"\d+", r"item\g<0>", plain.read_text()))
    print("| `com-amazon` | `nx.read_edgelist` | `nx-diamond solve` | ratio |")
    print("|---|---|---|---|")
    for label, path in ("plain", plain), ("gzip", packed), ("with words as names", named):
        reading_row(label, path)

    print("\n| `opsahl-powergrid` | `nx-diamond solve --plot` |\n|---|---|")
    grid = ["solve", folder / "opsahl-powergrid.edges.gz", "--method", "primal-dual"]
    for kind in "png", "svg", "pdf":
        print(f"| {kind.upper()} | {command(*grid, '--plot', scratch / f'grid.{kind}'):.1f} s |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args().folder, Path(scratch))
