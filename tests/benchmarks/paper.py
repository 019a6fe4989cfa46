"""Measure the paper's three methods beside the engine, and diamond_lp. Run nothing else meanwhile.

Times run from the caller's graph to the Solution, with its certificate.
"""

import time

import networkx as nx

import nx_diamond as nxd

import graphs
from report import main, row

METHODS = ("primal-dual", "algorithm-1", "algorithm-2", "algorithm-3")


def timed(function, *arguments):
    start = time.perf_counter()
    return function(*arguments), time.perf_counter() - start


def compare(name, G, weight):
    case = f"{name}, {'weighted' if weight else 'unit'}"
    for method in METHODS:
        if weight and method == "algorithm-1":
            continue
        solution, seconds = timed(nxd.solve, G, weight, method)
        measured = f"cost {solution.cost}, bound {solution.lower_bound}, {seconds:.2g} s"
        if method == "primal-dual":
            engine_seconds = seconds
        else:
            measured += f" ({seconds / engine_seconds:.0f} × the engine)"
        row(method, case, measured)


def methods(folder):
    for method in METHODS:  # so that no time includes an import
        nxd.solve(nx.diamond_graph(), method=method)
    for weighted in False, True:
        instance = graphs.real(folder, "opsahl-powergrid", weighted)
        compare("opsahl-powergrid", instance.build("networkx"), instance.weight)
    compare("route-views", graphs.real(folder, "route-views").build("networkx"), None)
    cubic = graphs.random_cubic(600).build("networkx")  # here Algorithm 3 needs sparsity rows
    compare("random cubic, 400 nodes", cubic, {v: 1 + 37 * v % 100 for v in cubic})


def relaxation(_folder):
    nxd.diamond_lp(nx.diamond_graph())
    (value, _), seconds = timed(nxd.diamond_lp, nx.les_miserables_graph())
    row("diamond_lp", "Les Misérables, unit", f"value {value:.6g}, {seconds:.2g} s")


if __name__ == "__main__":
    main(__doc__, methods, relaxation)
