"""Measure method="primal-dual", and print its table of docs/benchmarks.md.

Times run from the caller's graph to the returned set. Run nothing else meanwhile.
"""

import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import igraph
import networkx as nx

import nx_diamond as nxd

import graphs
from graphs import LARGEST, LIBRARIES
from measure import block_pass, seconds
from report import main, row
from scaling import growth_rows, memory_rows

ROOT = Path(__file__).parents[2]

find_set = partial(nxd.diamond_hitting_set, method="primal-dual")


def speed(folder):
    for library in LIBRARIES:
        for name in LARGEST:
            for weighted in False, True:
                instance = graphs.real(folder, name, weighted)
                G = instance.build(library)
                ours, peer = seconds(partial(find_set, G, instance.weight), partial(block_pass, G))
                case = f"{name}, {'weighted' if weighted else 'unit'}, {library}"
                measured = f"{ours / peer:.2f} ({ours:.2f} s ÷ {peer:.2f} s)"
                row("time ÷ one block pass", case, measured)


def growth(_folder):
    growth_rows("primal-dual", rounds=9)


def memory(_folder):
    memory_rows("primal-dual")


def karate(_folder):
    for library, G in zip(
        LIBRARIES, (nx.karate_club_graph(), igraph.Graph.Famous("Zachary")), strict=True
    ):
        ours, peer = seconds(partial(find_set, G), partial(block_pass, G), rounds=2000)
        measured = f"{1000 * ours:.2f} ms ({ours / peer:.1f} × the peer)"
        row("karate club, warm", library, measured)


def threads(folder):
    for library in LIBRARIES:
        pair = [graphs.real(folder, "com-amazon").build(library)] * 2
        with ThreadPoolExecutor(2) as pool:
            calls = [lambda m=m, pair=pair: list(m(find_set, pair)) for m in (map, pool.map)]
            in_turn, at_once = seconds(*calls)
        row("speed-up of two threads", f"com-amazon, {library}", f"{in_turn / at_once:.2f} ×")


def quality(folder):
    for group, label in ("pace", "PACE graphs"), ("structured", "structured networks"):
        for column in "unit", "weighted":
            costs, bounds = [], []
            for best in graphs.best_known(group):
                instance = graphs.real(folder, best["name"], column == "weighted")
                solution = nxd.solve(instance.build("igraph"), instance.weight, "primal-dual")
                costs.append(solution.cost / best[column])
                bounds.append(solution.lower_bound / best[column])
                assert bounds[-1] <= 1, f"false bound on {best['name']}"
            means = " and ".join(f"{statistics.geometric_mean(r):.3f}" for r in (costs, bounds))
            row("cost and bound ÷ best known", f"{len(costs)} {label}, {column}", means)


def install(_folder):
    with tempfile.TemporaryDirectory() as scratch:
        clone, environment = Path(scratch, "clone"), Path(scratch, "environment")
        run = partial(subprocess.run, check=True, capture_output=True)
        run(["git", "clone", ROOT, clone])
        run([sys.executable, "-m", "venv", environment])
        command = [environment / "bin/pip", "install", "--no-cache-dir", clone]
        (taken,) = seconds(partial(run, command), rounds=1)
    row("install from source", "with dependencies", f"{taken:.0f} s")


if __name__ == "__main__":
    main(__doc__, speed, growth, memory, karate, threads, quality, install)
