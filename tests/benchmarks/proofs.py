"""Verify the bound of each network, and measure what certificates cost."""

import gzip
import json
import random
import time
from itertools import product

import networkx as nx

import nx_diamond as nxd

import graphs
from report import main, row

PROBLEMS = "diamond", "feedback-vertex-set", "vertex-cover"
SECONDS = 10
# The branches of IEEE 118 that pandapower lists as transformers.
TRANSFORMERS = [
    *[(5, 8), (17, 30), (25, 26), (37, 38), (59, 63), (61, 64), (65, 66)],
    *[(65, 68), (68, 69), (68, 81), (68, 116), (80, 81), (86, 87)],
]


def timed(function, *arguments, **options):
    """The result, the seconds on the clock, and the seconds of all threads together."""
    clock, work = time.perf_counter(), time.process_time()
    result = function(*arguments, **options)
    return result, time.perf_counter() - clock, time.process_time() - work


def packed_size(text):
    return len(gzip.compress(text.encode(), 6))


def measure(case, instance, **question):
    G = instance.build("igraph")
    plain, plain_clock, plain_work = timed(nxd.solve, G, **question)
    solution, clock, work = timed(nxd.solve, G, certificate=True, **question)
    text = json.dumps(solution.certificate, separators=(",", ":"))
    bound, _, check = timed(nxd.verify, G, json.loads(text), **question)
    assert (bound, solution.cost) == (solution.lower_bound, plain.cost)
    listed = "".join(f"{u} {v}\n" for u, v in instance.edges.tolist())
    row(
        "bound, clock, processor ÷ the default's; check ÷ solve; size ÷ edges",
        case,
        f"{bound / plain.lower_bound:.4f} ({bound:,}), {clock / plain_clock:.2f}, "
        f"{work / plain_work:.2f} (of {plain_work:.2f} s); {check / clock:.1f} ({check:.1f} s); "
        f"{packed_size(text) / packed_size(listed):.2f}",
    )


def _networks(folder, problem):
    for best, weighted in product(graphs.best_known(), [False, True]):
        if not best["name"].startswith("pace"):
            instance = graphs.real(folder, best["name"], weighted)
            case = f"{best['name']}, {problem}, {'weighted' if weighted else 'unit'}"
            measure(case, instance, weight=instance.weight, problem=problem)


def diamonds(folder):
    _networks(folder, "diamond")


def cycles(folder):
    _networks(folder, "feedback-vertex-set")


def covers(folder):
    _networks(folder, "vertex-cover")


def edges(folder):
    names = "opsahl-powergrid", "gridkit-eupowergrid", "oregon2_010526", "dimacs9-NY"
    instances = {name: graphs.real(folder, name) for name in names}
    for name, instance in (
        instances | {"300,000 edges, like roads": graphs.streets(300_000)}
    ).items():
        measure(f"{name}, removing edges", instance, remove="edges")


def prove(G, seconds, **question):
    """The seconds to a proof of optimality that the checker accepts, or None."""
    options = {"method": "exact", "certificate": True, "time_limit": seconds}
    solution, clock, _ = timed(nxd.solve, G, **options, **question)
    if not solution.optimal:
        return None
    assert nxd.verify(G, solution.certificate, **question) == solution.lower_bound
    return clock


def count_proofs(case, times):
    proven = [seconds for seconds in times if seconds is not None]
    row("proven", case, f"{len(proven)} of {len(times)}, the slowest in {max(proven):.1f} s")


def weightings(G):
    rng = random.Random(len(G.edges))
    return None, {v: rng.randint(1, 100) for v in G}, {v: rng.uniform(1, 2) for v in G}


def prove_all(case, family):
    times = [
        prove(G, 60, weight=weight, problem=problem)
        for G in family
        for weight, problem in product(weightings(G), PROBLEMS)
    ]
    count_proofs(case, times)


def small(_):
    family = [nx.gnp_random_graph(20, tenths / 10, tenths) for tenths in range(2, 11)]
    family += [nx.random_regular_graph(degree, 20, 1) for degree in (3, 4, 5, 6, 8)]
    family += [nx.complete_bipartite_graph(10, 10), nx.grid_2d_graph(4, 5), nx.desargues_graph()]
    prove_all("graphs of 20 nodes", family)


def grids(_):
    from pypower import api

    cases = "4gs", "6ww", "9", "14", "24_ieee_rts", "30", "39", "57", "118"
    branches = (getattr(api, f"case{case}")()["branch"] for case in cases)
    family = [nx.MultiGraph(table[:, :2].astype(int).tolist()) for table in branches]
    prove_all("pypower's cases of up to 118 buses", family)
    count_proofs("the same, removing edges", [prove(G, SECONDS, remove="edges") for G in family])
    lines = family[-1].copy()
    lines.remove_edges_from(TRANSFORMERS)
    case = f"the {len(lines.edges)} lines of IEEE 118, removing edges"
    seconds = prove(lines, SECONDS, remove="edges")
    row("proven", case, "no" if seconds is None else f"in {seconds:.1f} s")


def pace(folder):
    """Only where the default's gap is at most 2, which spares an hour of hopeless tries."""
    times = []
    for best in graphs.best_known("pace"):
        G = graphs.real(folder, best["name"]).build("igraph")
        first = nxd.solve(G, certificate=True)
        times.append(prove(G, SECONDS) if first.cost - first.lower_bound <= 2 else None)
    count_proofs(f"PACE graphs, diamonds, {SECONDS} s each", times)


if __name__ == "__main__":
    main(__doc__, diamonds, cycles, covers, edges, small, grids, pace)
