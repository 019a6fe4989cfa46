"""The working graph of presolve, loaded from a NetworkX graph and read back."""

from collections import Counter

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.presolve.presolver import Presolver

from helpers import to_core


def loaded(G, kind=1, observer=None):
    """A presolver that has applied no rule yet. Node v weighs v + 1."""
    graph = to_core(G)
    presolver = Presolver(graph.vertex_count, graph.edge_count)
    presolver.observer = observer
    presolver.load(graph, np.arange(1, len(G) + 1), kind, Budget())
    return presolver


def edges_of(kernel):
    """How many edges join each two labels."""
    return Counter(map(frozenset, kernel.labels[kernel.edges].tolist()))


def edges_that_count(G, kind):
    """Likewise for a graph without loops. Beyond those that make an obstacle, none counts."""
    counts = Counter(map(frozenset, G.edges()))
    return Counter({ends: min(count, -(-3 // kind)) for ends, count in counts.items()})
