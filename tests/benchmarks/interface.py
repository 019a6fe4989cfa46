"""Measure the layers around the solver. Run nothing else meanwhile."""

import math
import random
from functools import partial
from itertools import islice

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import rustworkx

import nx_diamond as nxd
from nx_diamond.algorithms.question import Question

import graphs
from measure import peak_extra_bytes, seconds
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


def random_ends(count):
    return np.random.default_rng(0).integers(0, count * 3 // 10, (count, 2), np.int32)


def tables(_folder):
    """The time that `solve` takes to read a graph of 10 million random edges."""
    ends = random_ends(10_000_000).astype(np.int64)
    inputs = {
        "igraph": igraph.Graph(ends),
        "an array": ends,
        "pandas": pd.DataFrame(ends),
        "Polars": pl.DataFrame(ends),
        "pandas, with scattered ids": pd.DataFrame(ends * 2654435761 % 2**40),
    }
    base, *others = seconds(*(partial(Question, G) for G in inputs.values()), rounds=3)
    for case, time in zip(list(inputs)[1:], others, strict=True):
        row("reading 10 million rows ÷ from igraph", case, f"{time / base:.2f} ({time:.1f} s)")


def huge_table(_folder):
    ends = random_ends(100_000_000)
    peak = ends.nbytes + peak_extra_bytes(partial(nxd.solve, ends, method="primal-dual"))
    row('`"primal-dual"`: memory, with the array', "100 million rows", f"{peak / 1e9:.1f} GB")


def forests(_folder):
    table = pd.DataFrame(random_ends(1_000_000))
    costs = pd.Series(np.random.default_rng(1).random(len(table)))
    solve = partial(nxd.solve, table, problem="feedback-vertex-set", remove="edges")
    times = seconds(solve, partial(solve, costs, keep=costs < 0.01))
    for case, time in zip(["unit costs", "float costs, and `keep`"], times, strict=True):
        row("a spanning forest of a million rows", case, f"{time:.2f} s")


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
    main(__doc__, molecules, repeats, libraries, tables, huge_table, edges, forests, optima)
