"""Measure method="primal-dual", and print the table of docs/benchmarks.md.

Times run from the caller's graph to the returned set. Run nothing else meanwhile.
"""

import argparse
import csv
import multiprocessing
import os
import platform
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path

import igraph
import networkx as nx

import nx_diamond as nxd

import graphs
from graphs import FAMILIES, LIBRARIES
from measure import longest_deaf_spell, peak_extra_bytes, seconds

ROOT = Path(__file__).parents[2]
NETWORKS = ("dimacs9-NY", "com-amazon")
TEN_MILLION = 10_000_000

find_set = partial(nxd.diamond_hitting_set, method="primal-dual")


def block_pass(G):
    """The peer: what a user needs merely to check an answer."""
    if isinstance(G, igraph.Graph):
        return G.biconnected_components()
    return list(nx.biconnected_components(G))


def row(figure, case, measured, must="", goal=""):
    print(f"| {figure} | {case} | {measured} | {must} | {goal} |", flush=True)


def speed(folder):
    for library, must, goal in ("networkx", "≤ 1", "0.5"), ("igraph", "≤ 2", "1"):
        for name in NETWORKS:
            for weighted in False, True:
                instance = graphs.real(folder, name, weighted)
                G = instance.build(library)
                ours, peer = seconds(partial(find_set, G, instance.weight), partial(block_pass, G))
                case = f"{name}, {'weighted' if weighted else 'unit'}, {library}"
                measured = f"{ours / peer:.2f} ({ours:.2f} s ÷ {peer:.2f} s)"
                row("time ÷ one block pass", case, measured, must, goal)


def growth(_folder):
    for name, family in FAMILIES.items():
        instances = family(100_000), family(1_000_000)
        for library in LIBRARIES:
            built = [instance.build(library) for instance in instances]
            calls = [partial(find_set, G, instances[0].weight) for G in built]
            small, large = seconds(*calls, rounds=9)
            peer_small, peer_large = seconds(*(partial(block_pass, G) for G in built), rounds=3)
            measured = (
                f"{large / small:.1f} × ({large:.2f} s; peer {peer_large / peer_small:.1f} ×)"
            )
            row("time for 10 × the edges", f"{name}, {library}", measured, "≤ 20 ×", "13 ×")


def memory(_folder):
    for name in FAMILIES:
        for library in LIBRARIES:
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                ours, peer, deaf = process.submit(_at_ten_million_edges, name, library).result()
            case = f"{name}, {library}"
            measured = f"{ours:.0f} ({ours / peer:.2f} of the peer's)"
            row("extra bytes an edge, 10 million edges", case, measured, "≤ 250", "100")
            row("longest wait for Ctrl-C, 10 million edges", case, f"{deaf:.2f} s", "≤ 1 s")


def _at_ten_million_edges(name, library):
    instance = FAMILIES[name](TEN_MILLION)
    G = instance.build(library)
    call = partial(find_set, G, instance.weight)
    ours, peer = peak_extra_bytes(call), peak_extra_bytes(partial(block_pass, G))
    return ours / len(instance.edges), peer / len(instance.edges), longest_deaf_spell(call)


def karate(_folder):
    for library, G in zip(
        LIBRARIES, (nx.karate_club_graph(), igraph.Graph.Famous("Zachary")), strict=True
    ):
        ours, peer = seconds(partial(find_set, G), partial(block_pass, G), rounds=2000)
        measured = f"{1000 * ours:.2f} ms ({ours / peer:.1f} × the peer)"
        row("karate club, warm", library, measured, "≤ 1 ms", "0.2 ms")


def threads(folder):
    for library in LIBRARIES:
        pair = [graphs.real(folder, "com-amazon").build(library)] * 2
        with ThreadPoolExecutor(2) as pool:
            calls = [lambda m=m, pair=pair: list(m(find_set, pair)) for m in (map, pool.map)]
            in_turn, at_once = seconds(*calls)
        row("speed-up of two threads", f"com-amazon, {library}", f"{in_turn / at_once:.2f} ×")


def quality(folder):
    with Path(folder, "best_known.csv").open() as table:
        known = list(csv.DictReader(table))
    for group, is_pace in ("PACE graphs", True), ("networks", False):
        for column in "unit", "weighted":
            costs, bounds = [], []
            for best in (best for best in known if best["name"].startswith("pace") == is_pace):
                instance = graphs.real(folder, best["name"], column == "weighted")
                solution = nxd.solve(instance.build("igraph"), instance.weight, "primal-dual")
                costs.append(solution.cost / int(best[column]))
                bounds.append(solution.lower_bound / int(best[column]))
                assert bounds[-1] <= 1, f"false bound on {best['name']}"
            means = " and ".join(f"{statistics.geometric_mean(r):.3f}" for r in (costs, bounds))
            row("cost and bound ÷ best known", f"{len(costs)} {group}, {column}", means)


def install(_folder):
    with tempfile.TemporaryDirectory() as scratch:
        clone, environment = Path(scratch, "clone"), Path(scratch, "environment")
        run = partial(subprocess.run, check=True, capture_output=True)
        run(["git", "clone", ROOT, clone])
        run([sys.executable, "-m", "venv", environment])
        command = [environment / "bin/pip", "install", "--no-cache-dir", clone]
        (taken,) = seconds(partial(run, command), rounds=1)
    row("install from source", "with dependencies", f"{taken:.0f} s", "≤ 2 min", "1 min")


PARTS = {part.__name__: part for part in (speed, growth, memory, karate, threads, quality, install)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="holds best_known.csv and the NAME.edges.gz files")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    libraries = ", ".join(f"{name} {version(name)}" for name in (*LIBRARIES, "numpy"))
    print(f"Python {platform.python_version()}, {libraries}, {os.cpu_count()} cores\n")
    row("figure", "case", "measured", "must", "goal")
    print("|---" * 5 + "|")
    for name in arguments.only:
        PARTS[name](arguments.folder)


if __name__ == "__main__":
    main()
