"""Measure feedback vertex set and vertex cover. Run nothing else meanwhile."""

from functools import partial
from statistics import geometric_mean

import highspy
import numpy as np
from networkx.algorithms.approximation import min_weighted_vertex_cover

import nx_diamond as nxd

import graphs
from measure import seconds
from report import main, row

HIGHS_SECONDS = 3


def feedback_cost(folder, best, **options):
    G = graphs.real(folder, best["name"]).build("igraph")
    solution = nxd.solve(G, problem="feedback-vertex-set", **options)
    assert solution.lower_bound <= best["fvs"], f"false bound on {best['name']}"
    assert solution.cost >= best["fvs"] or not best["fvs_proven"]
    return solution.cost


def feedback(folder):
    table = graphs.best_known(folder, "pace")
    mean = geometric_mean(feedback_cost(folder, best) / best["fvs"] for best in table)
    row("feedback vertex set: mean cost", "100 PACE graphs", f"{mean:.4f}", "≤ 1.005", "1.001")


def optima(folder):
    proven = [best for best in graphs.best_known(folder, "pace") if best["fvs_proven"]]
    for limit, must, goal in (1, "", "all"), (3, "≥ 74", ""):
        missed = [
            best["name"]
            for best in proven
            if feedback_cost(folder, best, time_limit=limit) > best["fvs"]
        ]
        measured = f"{len(proven) - len(missed)} (missed: {', '.join(missed) or 'none'})"
        case = f"of {len(proven)}, at {limit} s"
        row("feedback vertex set: proven optima reached", case, measured, must, goal)


def least_cover(instance):
    """The optimum by the plain integer program on HiGHS, or None if that takes too long."""
    edges = np.unique(np.sort(instance.edges), axis=0).astype(np.int32)
    size, count, every = instance.size, len(edges), np.arange(instance.size, dtype=np.int32)
    highs = highspy.Highs()
    for option in ("output_flag", False), ("time_limit", HIGHS_SECONDS), ("mip_rel_gap", 0):
        highs.setOptionValue(*option)
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, every, np.ones(size))
    highs.changeColsIntegrality(size, every, np.ones(size, np.uint8))
    starts, ones = np.arange(0, 2 * count, 2, dtype=np.int32), np.ones(2 * count)
    highs.addRows(count, ones[:count], 2 * ones[:count], 2 * count, starts, edges.ravel(), ones)
    highs.run()
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(highs.getInfo().objective_function_value) if solved else None


def covers(folder):
    ratios = []
    for best in graphs.best_known(folder, "pace"):
        instance = graphs.real(folder, best["name"])
        if (least := least_cover(instance)) is not None:
            G = instance.build("networkx")
            solution = nxd.solve(G, problem="vertex-cover")
            assert solution.lower_bound <= least <= solution.cost
            ratios.append((solution.cost / least, len(min_weighted_vertex_cover(G)) / least))
    ours, theirs = map(geometric_mean, zip(*ratios, strict=True))
    case = f"the {len(ratios)} PACE graphs that HiGHS solves in {HIGHS_SECONDS} s"
    measured = f"{ours:.4f} (NetworkX's: {theirs:.3f})"
    row("vertex cover: mean cost ÷ optimum", case, measured, "≤ 1.005", "1.001")


def speed(folder):
    G = graphs.real(folder, "com-amazon").build("networkx")
    calls = {
        "NetworkX's own": (partial(min_weighted_vertex_cover, G), "", ""),
        "primal-dual": (
            partial(nxd.min_weighted_vertex_cover, G, None, "primal-dual"),
            "≤ 3",
            "1.5",
        ),
        "default": (partial(nxd.min_weighted_vertex_cover, G), "≤ 15", "5"),
        "the drop-in": (partial(min_weighted_vertex_cover, G, backend="diamond"), "", ""),
    }
    times = seconds(*(call for call, _, _ in calls.values()), rounds=3)
    for (name, (call, must, goal)), taken in zip(calls.items(), times, strict=True):
        measured = f"{taken / times[0]:.2f} ({taken:.2f} s; {len(call()):,} nodes)"
        row("vertex cover of com-amazon: time ÷ NetworkX's", name, measured, must, goal)


if __name__ == "__main__":
    main(__doc__, feedback, optima, covers, speed)
