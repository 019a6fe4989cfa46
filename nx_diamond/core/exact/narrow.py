"""One try of the dynamic program on a small problem. It succeeds if the treewidth is low."""

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.presolve.presolver import Presolver

WORK_TO_BEGIN = 20_000  # the Python around a try
MOST_BYTES = 2**28  # of the tables


def solve_narrow(
    graph: Graph, weights: NDArray[np.int64], kind: int, known: int, work: int, budget: Budget
) -> int | None:
    """The optimum, given the `known` cost of a hitting set.

    None if a component of the kernel takes more than `work`. Only a deadline cuts a try short.
    """
    own = budget.without_limit()
    own.spend(WORK_TO_BEGIN)
    try:
        presolver = Presolver(graph.vertex_count, graph.edge_count)
        if not presolver.load(graph, weights, kind, own):
            return None
        presolver.reduce_fast(own)
        optimum, components = presolver.rules.paid, Subgraphs(presolver.graph)
        components.push_components()
        for component in range(components.count):
            if optimum >= known:
                break
            program = Decomposer(components, component, known - optimum, MOST_BYTES, own).run(work)
            if program is None or own.is_over():
                return None
            optimum += program.optimum()
        return None if own.is_over() else min(optimum, known)
    finally:
        budget.spend(own.spent)
