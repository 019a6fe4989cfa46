"""Functions for computing a cheap diamond hitting set."""

from __future__ import annotations  # keeps the signatures short in help()

from typing import Any

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph
from nx_diamond.algorithms.solution import Solution
from nx_diamond.algorithms.solving import Weight, find_solution

__all__ = ["diamond_hitting_set", "solve"]


@dispatchable("diamond_hitting_set")
def diamond_hitting_set(
    G: AnyGraph,
    weight: Weight = None,
    method: str = "auto",
    *,
    time_limit: float | None = None,
    seed: Any = None,
    n_jobs: int | None = 1,
    progress: bool = False,
) -> set[Any]:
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
    return set(
        find_solution(G, weight, method, "diamond", time_limit, seed, n_jobs, progress).nodes
    )


# NetworkX has one table of names for all libraries, in which "solve" could clash.
@dispatchable("solve_hitting_set")
def solve(
    G: AnyGraph,
    weight: Weight = None,
    method: str = "auto",
    *,
    problem: str = "diamond",
    time_limit: float | None = None,
    seed: Any = None,
    n_jobs: int | None = 1,
    progress: bool = False,
) -> Solution:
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
    return find_solution(G, weight, method, problem, time_limit, seed, n_jobs, progress)
