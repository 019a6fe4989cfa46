"""Measure the paper's three methods beside the engine, and diamond_lp. Prints Markdown rows.

Times run from the caller's graph to the Solution, with its certificate. Run nothing else meanwhile.
"""

import argparse
import time

import networkx as nx

import nx_diamond as nxd

import graphs

METHODS = ("primal-dual", "algorithm-1", "algorithm-2", "algorithm-3")
TARGETS = {"opsahl-powergrid": ("≤ 60 s", "5 s")}


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def timed(function, *arguments):
    start = time.perf_counter()
    return function(*arguments), time.perf_counter() - start


def compare(name, G, weight):
    case = f"{name}, {'weighted' if weight else 'unit'}"
    for method in METHODS:
        if weight and method == "algorithm-1":
            continue
        solution, seconds = timed(nxd.solve, G, weight, method)
        if method == "primal-dual":
            engine_seconds = seconds
        taken = f"{seconds:.3g} s ({seconds / engine_seconds:.0f} ×)"
        targets = TARGETS.get(name, ("", "")) if solution.dual else ("", "")
        row(case, method, solution.cost, solution.lower_bound, taken, *targets)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="holds best_known.csv and the NAME.edges.gz files")
    folder = parser.parse_args().folder
    for method in METHODS:  # so that no time includes an import
        nxd.solve(nx.diamond_graph(), method=method)
    nxd.diamond_lp(nx.diamond_graph())

    row("graph", "method", "cost", "bound", "time (÷ the engine's)", "must", "goal")
    print("|---" * 7 + "|")
    for name in "opsahl-powergrid", "route-views":
        for weighted in False, True:
            instance = graphs.real(folder, name, weighted)
            compare(name, instance.build("networkx"), instance.weight)
    cubic = graphs.random_cubic(600).build("networkx")  # here Algorithm 3 needs sparsity rows
    compare("random cubic, 400 nodes", cubic, {v: 1 + 37 * v % 100 for v in cubic})
    G = nx.les_miserables_graph()
    compare("Les Misérables", G, None)
    (value, _), seconds = timed(nxd.diamond_lp, G)
    row("Les Misérables, unit", "diamond_lp", "", f"{value:.6g}", f"{seconds:.3g} s", "≤ 20 s", "")


if __name__ == "__main__":
    main()
