"""The linear programming relaxation of diamond hitting set."""

from __future__ import annotations  # keeps the signature short in help()

from typing import Any

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solving import Weight

__all__ = ["diamond_lp"]


@dispatchable("diamond_lp")
def diamond_lp(G: AnyGraph, weight: Weight = None) -> tuple[float, dict[Any, float]]:
    """Returns the cheapest fractional diamond hitting set, and its cost.

    That is the optimum of LP (3) in [1]_: minimise the sum of ``weight[v] * x[v]``, where
    ``x >= 0`` and the nodes of every diamond sum to at least 1.

    Parameters
    ----------
    G : graph
        An undirected graph or multigraph. Parallel edges count; loops are ignored.

    weight : string, mapping or sequence, optional (default = None)
        The cost of each node, as for :func:`solve`. A node of cost ``inf`` gets 0.

    Returns
    -------
    value : float
        The LP's optimum. It is a lower bound on the cost of a hitting set, up to rounding.

    x : dict
        A float from 0 to 1 for every node.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    NetworkXUnfeasible
        If the nodes of infinite weight hold a diamond.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> value, x = nxd.diamond_lp(nx.complete_graph(5))
    >>> round(value, 6), round(x[0], 6)
    (1.25, 0.25)

    See Also
    --------
    solve : A whole hitting set, with a lower bound that is safe from rounding.

    Notes
    -----
    HiGHS solves the LP in floating point, with a tolerance of 1e-7. Violated diamonds are added
    until a minimum-cost flow between each pair of nodes shows that none is left. A round can thus
    take cubic time, and the function suits graphs of up to a few hundred nodes.

    References
    ----------
    .. [1] Samuel Fiorini, Gwenaël Joret and Ugo Pietropaoli.
       "Hitting Diamonds and Growing Cacti", section 2.
    """
    from nx_diamond.core.paper.diamond_lp import solve_relaxation

    question = Question(G, weight)
    question.run()  # raises if no set exists
    adapter, weights, problem = question.adapter, question.weights, question.problem
    x = solve_relaxation(problem).tolist()
    costs = problem.weights.tolist()
    value = sum(cost * share for cost, share in zip(costs, x, strict=True) if share)
    return value * float(weights.unit), dict(zip(adapter.nodes, x, strict=True))
