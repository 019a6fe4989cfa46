"""Functions for computing a cheap diamond hitting set."""

from __future__ import annotations  # keeps the signatures short in help()

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import networkx as nx
from numpy.typing import NDArray

from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph, undirected
from nx_diamond.algorithms.solution import Solution, make_solution
from nx_diamond.core.methods import InfeasibleError, method_named, run
from nx_diamond.core.problem import Problem

__all__ = ["diamond_hitting_set", "solve"]

Weight: TypeAlias = Hashable | Mapping[Any, Any] | Sequence[Any] | NDArray[Any] | None


@dispatchable("diamond_hitting_set")
def diamond_hitting_set(G: AnyGraph, weight: Weight = None, method: str = "auto") -> set[Any]:
    r"""Returns a cheap set of nodes whose removal leaves no two cycles sharing an edge.

    A *diamond* is three disjoint paths between two nodes. The set has a node of every diamond,
    so what is left is a forest of cacti. No node of the set can be spared, and it costs at most
    six times as much as the cheapest such set.

    Parameters
    ----------
    G : NetworkX graph or igraph.Graph
        An undirected graph or multigraph. Parallel edges count; loops are ignored.

    weight : string, mapping or sequence, optional (default = None)
        The cost of removing each node: the name of a node attribute, a mapping from node to
        cost or, for igraph, a sequence with one cost a vertex. If None, every node costs 1, as
        does any node without a value. A node of cost ``inf`` is never removed.

    method : string, optional (default = "auto")
        ``"primal-dual"`` is the near-linear algorithm with factor 6. ``"auto"`` leaves the
        choice to nx-diamond, and is never worse than that.

    Returns
    -------
    set
        The nodes to remove. For igraph they are vertex ids, as ``delete_vertices`` takes them.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    NetworkXUnfeasible
        If the nodes of infinite weight hold a diamond.

    ValueError
        If a weight is negative or NaN, if `method` is unknown, or if `G` has more than a billion
        nodes or edges.

    TypeError
        If a weight is not a real number.

    Warns
    -----
    UserWarning
        If `weight` gives a value for no node.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.wheel_graph(8)
    >>> nxd.diamond_hitting_set(G)
    {0}
    >>> len(nxd.diamond_hitting_set(G, weight={0: float("inf")}))
    3

    See Also
    --------
    solve : The same set, with its cost and a lower bound on the optimum.
    is_diamond_hitting_set

    Notes
    -----
    The problem is NP-hard. The algorithm is a variant of the primal-dual method of [1]_ with a
    simpler inequality, and takes $O(m \log n + n \log^2 n)$ time for $n$ nodes and $m$ edges.
    The same graph, with its nodes in the same order, always gives the same set.

    References
    ----------
    .. [1] Samuel Fiorini, Gwenaël Joret and Ugo Pietropaoli.
       "Hitting Diamonds and Growing Cacti." IPCO 2010.
    """
    return set(_solve(G, weight, method).nodes)


# NetworkX has one table of names for all libraries, in which "solve" could clash.
@dispatchable("solve_hitting_set")
def solve(G: AnyGraph, weight: Weight = None, method: str = "auto") -> Solution:
    """Returns a diamond hitting set with its cost and a proven lower bound on the optimum.

    Parameters
    ----------
    G : NetworkX graph or igraph.Graph
        An undirected graph or multigraph.

    weight : string, mapping or sequence, optional (default = None)
        The cost of removing each node, as for :func:`diamond_hitting_set`.

    method : string, optional (default = "auto")
        ``"auto"`` or ``"primal-dual"``.

    Returns
    -------
    Solution
        For which ``lower_bound <= optimum <= cost <= 6 * lower_bound``.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> nxd.solve(nx.wheel_graph(8), method="primal-dual")
    <Solution: 1 node, cost 1, lower bound 1, optimal, method 'primal-dual'>

    See Also
    --------
    diamond_hitting_set : The set alone. It lists the errors and warnings of both functions.
    """
    return _solve(G, weight, method)


def _solve(G: AnyGraph, weight: Weight, method: str) -> Solution:
    algorithm = method_named(method)
    adapter = undirected(G)
    weights = NodeWeights(adapter, weight)
    try:
        found, bound = run(algorithm, Problem(adapter.read(), weights.floats))
    except InfeasibleError as error:
        paths = ", ".join(_describe(adapter.nodes_of(path)) for path in error.diamond)
        raise nx.NetworkXUnfeasible(
            f"every node of the diamond {paths} has infinite weight; give one a finite weight"
        ) from None
    vertices = found.tolist()
    return make_solution(adapter.nodes_of(vertices), weights.total(vertices), bound, method)


def _describe(path: list[Any]) -> str:
    """A path for an error message, without its middle if it is long."""
    if len(path) <= 12:
        return repr(path)
    return f"{repr(path[:5])[:-1]}, ..., {repr(path[-5:])[1:]}"
