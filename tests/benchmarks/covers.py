"""Measure vertex cover beside NetworkX and the specialists. Run nothing else meanwhile.

The specialists come with `pip install chszlablib`, and get one thread.
"""

import csv
import os
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import highspy
import networkx as nx
import numpy as np
from networkx.algorithms.approximation import maximum_independent_set, min_weighted_vertex_cover

import nx_diamond as nxd

import graphs
from graphs import LARGEST
from measure import seconds
from report import main, row

SECONDS = 3
os.environ["OMP_NUM_THREADS"] = "1"


def specialist(name, instance, **options):
    """A call that gives the cost of the cover that a solver of chszlablib finds."""
    import chszlablib

    weights = np.ones(instance.size, int) if instance.weights is None else instance.weights
    arcs = np.unique(np.r_[instance.edges, instance.edges[:, ::-1]], axis=0)
    starts = np.searchsorted(arcs[:, 0], np.arange(instance.size + 1))
    graph = chszlablib.Graph.from_csr(starts, arcs[:, 1], node_weights=weights)
    solver = getattr(chszlablib.IndependenceProblems, name)
    return lambda: int(weights.sum() - solver(graph, num_concurrent=1, **options).weight)


def networks(folder):
    with Path(__file__).with_name("best_covers.csv").open() as table:
        known = list(csv.DictReader(table))
    proven = 0
    for best in known:
        instance = graphs.real(folder, best["name"], best["weights"] == "weighted")
        call = partial(nxd.solve, instance.build("igraph"), instance.weight, problem="vertex-cover")
        solution = call()
        assert solution.lower_bound <= int(best["cost"]) <= solution.cost
        proven += solution.optimal
        if best["name"] in LARGEST:
            ours, peer = seconds(call, specialist("learn_and_reduce", instance), rounds=3)
            measured = f"{ours / peer:.2f} ({ours:.2f} s ÷ {peer:.2f} s)"
            row("time ÷ LearnAndReduce's", f"{best['name']}, {best['weights']}", measured)
    row("proven by default", "10 networks, unit and weighted", f"{proven} of {len(known)}")


def search(_folder):
    for name, make in graphs.HARD_COVERS.items():
        cells = []
        for instance in make(), make().with_weights():
            G = instance.build("igraph")
            ours = nxd.solve(G, instance.weight, problem="vertex-cover", time_limit=SECONDS).cost
            peer = specialist("chils", instance, time_limit=SECONDS)()
            cells.append(f"{ours / peer:.4f} ({ours:,} ÷ {peer:,})")
        row(f"cost ÷ CHILS's at {SECONDS} s, unit / weighted", name, " / ".join(cells))


def least_cover(instance):
    """The optimum by the plain integer program on HiGHS, or None if that takes too long."""
    edges = np.unique(np.sort(instance.edges), axis=0).astype(np.int32)
    size, count, every = instance.size, len(edges), np.arange(instance.size, dtype=np.int32)
    highs = highspy.Highs()
    for option in ("output_flag", False), ("time_limit", SECONDS), ("mip_rel_gap", 0):
        highs.setOptionValue(*option)
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, every, np.ones(size))
    highs.changeColsIntegrality(size, every, np.ones(size, np.uint8))
    starts, ones = np.arange(0, 2 * count, 2, dtype=np.int32), np.ones(2 * count)
    highs.addRows(count, ones[:count], 2 * ones[:count], 2 * count, starts, edges.ravel(), ones)
    highs.run()
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(highs.getInfo().objective_function_value) if solved else None


def pace(folder):
    ratios = []
    for best in graphs.best_known("pace"):
        instance = graphs.real(folder, best["name"])
        if (least := least_cover(instance)) is not None:
            G = instance.build("networkx")
            solution = nxd.solve(G, problem="vertex-cover")
            assert solution.lower_bound <= least <= solution.cost
            ratios.append((solution.cost / least, len(min_weighted_vertex_cover(G)) / least))
    ours, theirs = map(geometric_mean, zip(*ratios, strict=True))
    case = f"the {len(ratios)} PACE graphs that HiGHS solves in {SECONDS} s"
    row("mean cost ÷ optimum", case, f"{ours:.4f} (NetworkX's: {theirs:.3f})")


def drop_in(folder):
    G = graphs.real(folder, "com-amazon").build("networkx")
    calls = {
        "NetworkX's own": partial(min_weighted_vertex_cover, G),
        "primal-dual": partial(nxd.min_weighted_vertex_cover, G, None, "primal-dual"),
        "default": partial(nxd.min_weighted_vertex_cover, G),
        "the drop-in": partial(min_weighted_vertex_cover, G, backend="diamond"),
    }
    times = seconds(*calls.values(), rounds=5)
    for (name, call), taken in zip(calls.items(), times, strict=True):
        measured = f"{taken / times[0]:.2f} ({taken:.2f} s; {len(call()):,} nodes)"
        row("cover of com-amazon: time ÷ NetworkX's", name, measured)


def independent_sets(_folder):
    cases = {
        "Les Misérables": nx.les_miserables_graph(),
        "G(200, 0.1)": nx.gnp_random_graph(200, 0.1, seed=0),
        "15 × 15 grid": nx.grid_2d_graph(15, 15),
    }
    for name, G in cases.items():
        calls = [partial(maximum_independent_set, G, backend=b) for b in ("diamond", "networkx")]
        times = seconds(*calls, rounds=3)
        ours, theirs = (f"{len(call())} in {t:.3f} s" for call, t in zip(calls, times, strict=True))
        row("independent set: size and time", name, f"{ours} (NetworkX's: {theirs})")


if __name__ == "__main__":
    main(__doc__, networks, search, pace, drop_in, independent_sets)
