"""Measure the command, from a file to an answer or a picture. Run nothing else meanwhile."""

import gzip
import re
import statistics
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import igraph

from report import main, row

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
    measured = f"{ours / theirs:.2f} ({ours:.2f} s ÷ {theirs:.2f} s)"
    row("file to answer ÷ `nx.read_edgelist`", f"com-amazon, {label}", measured)


def reading(folder):
    packed = Path(folder, "com-amazon.edges.gz")
    with TemporaryDirectory() as scratch:
        plain, named = Path(scratch, "plain.txt"), Path(scratch, "named.txt")
        plain.write_bytes(gzip.decompress(packed.read_bytes()))
        named.write_text(re.sub(r"\d+", r"item\g<0>", plain.read_text()))
        for label, path in ("plain", plain), ("gzip", packed), ("words as names", named):
            reading_row(label, path)


def metis(folder):
    """A grid of a million edges, in both formats."""
    graph = igraph.Graph.Lattice([708, 708], circular=False)
    edge_list, metis_lines = (
        "".join(" ".join(str(v + 1) for v in line) + "\n" for line in lines)
        for lines in (graph.get_edgelist(), graph.get_adjlist())
    )
    text = f"{graph.vcount()} {graph.ecount()}\n{metis_lines}"
    with TemporaryDirectory() as scratch:
        paths = [Path(scratch, name) for name in ("edges.txt", "grid.graph", "grid.txt")]
        for path, content in zip(paths, [edge_list, text, text], strict=True):
            path.write_text(content)
        runs = (partial(command, "solve", path, "--method", "primal-dual") for path in paths)
        edges, *others = medians(*runs)
    for label, taken in zip(["named .graph", "named .txt"], others, strict=True):
        measured = f"{taken / edges:.2f} ({taken:.2f} s ÷ {edges:.2f} s)"
        row("file to answer, METIS ÷ edge list", f"a million edges, {label}", measured)


def drawing(folder):
    grid = ["solve", Path(folder, "opsahl-powergrid.edges.gz"), "--method", "primal-dual"]
    with TemporaryDirectory() as scratch:
        for kind in "png", "svg", "pdf":
            taken = command(*grid, "--plot", Path(scratch, f"grid.{kind}"))
            row("file to picture", f"opsahl-powergrid, {kind.upper()}", f"{taken:.1f} s")


if __name__ == "__main__":
    main(__doc__, reading, metis, drawing)
