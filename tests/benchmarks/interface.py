"""Measure the layers around the solver. Run nothing else meanwhile."""

import math
import random
from functools import partial
from itertools import islice

import igraph
import networkx as nx
import rustworkx

import nx_diamond as nxd

import graphs
from measure import seconds
from report import main, row

GRIDS = "opsahl-powergrid", "gridkit-eupowergrid"


def molecule(rng):
    """A chain with branches, of 12 to 40 atoms, and up to five rings of five or six."""
    G = nx.empty_graph(1)
    for atom in range(1, rng.randint(12, 40)):
        G.add_edge(atom, rng.randrange(max(atom - 3, 0), atom))
    for atom in rng.sample(list(G), rng.randint(1, 5)):
        distances = nx.single_source_shortest_path_length(G, atom, 5)
        if partners := [v for v, steps in distances.items() if steps >= 4 and G.degree(v) < 4]:
            G.add_edge(atom, rng.choice(partners))
    return G


def molecules(_folder):
    rng = random.Random(0)
    plain = [molecule(rng) for _ in range(1000)]
    converted = [igraph.Graph(len(G), list(G.edges)) for G in plain]
    calls = {
        "igraph": lambda: list(map(igraph.Graph.feedback_vertex_set, converted)),
        "an igraph graph": lambda: list(map(nxd.feedback_vertex_set, converted)),
        "a NetworkX graph": lambda: list(map(nxd.feedback_vertex_set, plain)),
    }
    theirs, *ours = seconds(*calls.values())
    for case, time in zip(list(calls)[1:], ours, strict=True):
        measured = f"{time / theirs:.2f} ({1000 * time:.0f} µs)"
        row("one call on a molecule ÷ igraph's `feedback_vertex_set`", case, measured)


def repeats(folder):
    for name in "oregon2_010526", "gridkit-eupowergrid":
        edges = list(graphs.real(folder, name).build("networkx").edges())
        for build in nx.MultiGraph, igraph.Graph:
            once, often = (build(edges * copies) for copies in (1, 10))
            times = seconds(*(partial(nxd.min_weighted_vertex_cover, G) for G in (once, often)))
            case = f"{name}, {build.__module__.partition('.')[0]}"
            row("vertex cover, each edge ten times ÷ once", case, f"{times[1] / times[0]:.2f}")


def libraries(folder):
    instance = graphs.real(folder, "dimacs9-NY")
    G, indexed = instance.build("networkx"), rustworkx.PyGraph()
    indexed.extend_from_edge_list(list(G.edges()))
    inputs = instance.build("igraph"), nx.to_scipy_sparse_array(G), indexed
    base, *others = seconds(*(partial(nxd.solve, g, method="primal-dual") for g in inputs))
    for case, time in zip(("SciPy", "rustworkx"), others, strict=True):
        row('`"primal-dual"` on dimacs9-NY ÷ from igraph', case, f"{time / base:.2f}")


def by_hand(G):
    subdivided = nx.Graph((end, edge) for edge in G.edges for end in edge[:2])
    return nxd.solve(subdivided, dict.fromkeys(G, math.inf))


def edges(folder):
    for name in GRIDS:
        G = graphs.real(folder, name).build("networkx")
        calls = partial(nxd.solve, G, remove="edges"), partial(by_hand, G)
        ours, theirs = seconds(*calls, rounds=3)
        found = " / ".join(f"{s.cost:,}, {s.lower_bound:,}" for s in (call() for call in calls))
        row("edges: cost and bound, built in / subdivided by hand", name, found)
        row("edges: time ÷ by hand", name, f"{ours / theirs:.2f}")


def optima(_folder):
    G = nx.les_miserables_graph()
    one, hundred = seconds(
        lambda: nxd.solve(G, method="exact"), lambda: list(islice(nxd.all_optimal_sets(G), 100))
    )
    row("the first 100 optimal sets ÷ one exact solve", "Les Misérables", f"{hundred / one:.1f}")
    G = nx.disjoint_union_all([nx.diamond_graph()] * 20_000)
    one, first = seconds(
        lambda: nxd.solve(G, method="exact"), lambda: next(nxd.all_optimal_sets(G))
    )
    row("the first optimal set ÷ one exact solve", "20,000 diamonds", f"{first / one:.1f}")


if __name__ == "__main__":
    main(__doc__, molecules, repeats, libraries, edges, optima)
