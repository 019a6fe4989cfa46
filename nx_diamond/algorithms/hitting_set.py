"""Functions for computing a cheap diamond hitting set."""

from __future__ import annotations  # keeps the signatures short in help()

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph, GraphOf
from nx_diamond.algorithms.options import MethodName, ProblemName, Progress, Removal, Request
from nx_diamond.algorithms.solution import Node, Solution
from nx_diamond.algorithms.solving import Weight, find_set, find_solution

__all__ = ["diamond_hitting_edges", "diamond_hitting_set", "solve"]


@dispatchable("diamond_hitting_set")
def diamond_hitting_set(
    G: GraphOf[Node],
    weight: Weight = None,
    method: MethodName = "auto",
    *,
    time_limit: float | None = None,
    seed: Any = None,
    n_jobs: int | None = 1,
    progress: Progress = False,
    initial: Solution | Iterable[Any] | None = None,
    gap: float | None = None,
    target: float | Fraction | Decimal | None = None,
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
) -> set[Node]:
    """Returns a cheap set of nodes whose removal leaves no two cycles sharing an edge.

    A *diamond* is three disjoint paths between two nodes. The set has a node of every diamond,
    so what is left is a forest of cacti. By default no node of the set can be spared, and it costs
    at most six times as much as the cheapest such set. `solve` also gives a bound for your graph.

    Parameters
    ----------
    G : graph
        An undirected graph or multigraph of NetworkX, igraph or rustworkx, a table with an edge in
        each row, or a SciPy sparse matrix. Parallel edges count; loops are ignored.

    weight : string, mapping or sequence, optional (default = None)
        The cost of removing each node, such as the name of a node attribute or a mapping from node
        to cost. If None, every node costs 1. :func:`solve` lists all the forms.

    method : string, optional (default = "auto")
        ``"auto"``, the faster ``"primal-dual"``, ``"exact"`` for a proven optimum, or one of the
        algorithms of [1]_: ``"algorithm-1"``, ``"algorithm-2"`` and ``"algorithm-3"``.

    time_limit, seed, n_jobs, progress, initial, gap, target
        When to stop, where to start and how to run, as for :func:`solve`.

    keep, include : iterable of nodes, optional (default = None)
        Nodes that may not be removed, and nodes that are removed in any case.

    Returns
    -------
    set
        The nodes to remove. For igraph they are vertex ids, as ``delete_vertices`` takes them.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    NetworkXUnfeasible
        If the nodes that have to stay hold a diamond.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.wheel_graph(8)
    >>> nxd.diamond_hitting_set(G)
    {0}
    >>> len(nxd.diamond_hitting_set(G, keep=[0]))
    3

    See Also
    --------
    solve : The same set, with its cost and a lower bound. It lists all errors and warnings.
    is_diamond_hitting_set

    Notes
    -----
    The problem is NP-hard. ``"primal-dual"`` is a variant of the method of [1]_ with a simpler
    inequality, and takes O(m log n + n log² n) time for n nodes and m edges. So does
    ``"auto"``, with a greater constant.

    References
    ----------
    .. [1] Samuel Fiorini, Gwenaël Joret and Ugo Pietropaoli.
       "Hitting Diamonds and Growing Cacti." IPCO 2010.
    """
    request = Request(
        weight,
        method,
        "diamond",
        time_limit=time_limit,
        seed=seed,
        n_jobs=n_jobs,
        progress=progress,
        initial=initial,
        gap=gap,
        target=target,
        keep=keep,
        include=include,
    )
    return find_set(G, request)


@dispatchable("diamond_hitting_edges")
def diamond_hitting_edges(
    G: AnyGraph,
    weight: Weight = None,
    method: MethodName = "auto",
    *,
    time_limit: float | None = None,
    seed: Any = None,
    n_jobs: int | None = 1,
    progress: Progress = False,
    initial: Solution | Iterable[Any] | None = None,
    gap: float | None = None,
    target: float | Fraction | Decimal | None = None,
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
) -> set[Any]:
    """Returns a cheap set of edges whose removal leaves no two cycles sharing an edge.

    No edge of the set can be spared, so what was connected stays connected, unless `include`
    itself cuts it.

    Parameters
    ----------
    G : graph
        As for :func:`diamond_hitting_set`.

    weight : string, mapping or sequence, optional (default = None)
        The cost of removing each edge: the name of an edge attribute, a mapping from edge to cost,
        or a sequence in the order of the edges' ids or rows. An edge without a value costs 1.

    method, time_limit, seed, n_jobs, progress, gap, target
        As for :func:`solve`, but ``"algorithm-1"`` cannot remove edges.

    initial, keep, include : iterable of edges, optional (default = None)
        As for :func:`solve`. Here and in `weight`, two nodes in either order name every edge
        between them.

    Returns
    -------
    set
        The edges to remove: ``(u, v)``, or ``(u, v, key)`` in a NetworkX multigraph. For igraph
        and rustworkx they are edge ids, and for a table its rows' labels or numbers.

    Raises
    ------
    NetworkXError
        If an edge of `initial`, `keep` or `include` is not in `G`.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.complete_graph(5)
    >>> G.remove_edges_from(nxd.diamond_hitting_edges(G))
    >>> G.number_of_edges(), nx.is_connected(G), nxd.is_cactus_forest(G)
    (6, True, True)

    See Also
    --------
    solve : With ``remove="edges"``, the same set with its cost and a lower bound.
    diamond_hitting_set : Removes nodes instead.
    """
    request = Request(
        weight,
        method,
        time_limit=time_limit,
        seed=seed,
        n_jobs=n_jobs,
        progress=progress,
        initial=initial,
        gap=gap,
        target=target,
        remove="edges",
        keep=keep,
        include=include,
    )
    return find_set(G, request)


# NetworkX has one table of names for all libraries, in which "solve" could clash.
@dispatchable("solve_hitting_set")
def solve(
    G: GraphOf[Node],
    weight: Weight = None,
    method: MethodName = "auto",
    *,
    problem: ProblemName = "diamond",
    time_limit: float | None = None,
    seed: Any = None,
    n_jobs: int | None = 1,
    progress: Progress = False,
    initial: Solution | Iterable[Any] | None = None,
    gap: float | None = None,
    target: float | Fraction | Decimal | None = None,
    remove: Removal = "nodes",
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
    certificate: bool = False,
) -> Solution[Node]:
    """Returns a hitting set with its cost and a proven lower bound on the optimum.

    Parameters
    ----------
    G : graph
        A graph or multigraph of NetworkX, igraph or rustworkx; a SciPy sparse adjacency matrix; or
        a table with the two ends of an edge in each row: a DataFrame of pandas or Polars, or an
        array of shape (m, 2). It must be undirected, except for vertex cover.

    weight : string, mapping or sequence, optional (default = None)
        The cost of removing each node: the name of an attribute, or of a table's third column; a
        mapping from node to cost, for which a pandas Series and ``G.degree`` will do; or a sequence
        with a cost for each node, if the nodes are indices. If None, every node costs 1, as does
        any node without a value. A node of cost ``inf`` is never removed.

    method : string, optional (default = "auto")
        ``"auto"`` reduces the graph and searches from the set of ``"primal-dual"``, the near-linear
        algorithm with factor 6 for diamonds and 2 otherwise. ``"exact"`` goes on until the set is
        proven optimal, which may take exponential time. ``"algorithm-1"``, ``"algorithm-2"`` and
        ``"algorithm-3"`` are those of the paper "Hitting Diamonds and Growing Cacti", and solve
        only that problem; the first takes no weights, and may leave spare nodes.

    problem : string, optional (default = "diamond")
        What the set must hit: every ``"diamond"``, so that no two cycles share an edge; every cycle
        for ``"feedback-vertex-set"``; or every edge for ``"vertex-cover"``.

    time_limit : float, optional (default = None)
        Seconds to spend, for ``"auto"`` and ``"exact"``. The call returns within the limit plus 10%
        and the time of one ``"primal-dual"`` call (a few, with `initial`), or sooner with a proven
        optimum. If None, ``"auto"`` does a fixed amount of work, and the answer does not depend on
        the speed of the machine.

    seed : integer, random_state, or None (default)
        It breaks ties and makes the search's random choices. None is one fixed seed.

    n_jobs : integer or None, optional (default = 1)
        The number of jobs for ``"auto"`` and ``"exact"``, as joblib counts them: -1 is one for each
        core, and None leaves it to ``joblib.parallel_config``. They are threads, unless that sets
        another backend. Without `time_limit`, `gap` and `target`, the set does not depend on the
        number of jobs.

    progress : bool or function, optional (default = False)
        True shows a bar with the cost, the bound and the gap. A function is called on your thread
        with ``(seconds, cost, lower_bound)``, now and then and at the end. The cost is None while
        there is no set. What the function raises ends the run as Ctrl-C does.

    initial : Solution, iterable of nodes, or mask, optional (default = None)
        A set to start from, for ``"auto"`` and ``"exact"``. If it is no hitting set, it is
        repaired. The answer is never dearer than the repaired set, and equals it unless it is
        cheaper.

    gap : float, optional (default = None)
        Stop as soon as ``Solution.gap`` is at most this number from 0 to 1. It only shortens a
        run: ``"auto"`` still stops when its work or its time is spent.

    target : number, optional (default = None)
        Stop as soon as the cost is at most this, or the lower bound is above it. ``"exact"`` goes
        on until one of the two holds, and so decides whether such a set exists.

    remove : string, optional (default = "nodes")
        With ``"edges"``, edges are removed in place of nodes, and the set is in ``Solution.edges``.
        `weight`, `initial`, `keep` and `include` then speak of edges. An edge is ``(u, v)`` or
        ``(u, v, key)`` in NetworkX, an id in igraph and rustworkx, and a row in a table. For
        feedback vertex set, a maximum spanning forest stays, which is always optimal.

    keep, include : iterable of nodes, or mask, optional (default = None)
        Nodes that may not be removed, and nodes that are removed in any case. The cost of the
        second kind counts. The bound is for the sets that obey both. Booleans are a mask: a pandas
        Series by its index or, wherever `weight` may be a sequence, one for each node in order.

    certificate : bool, optional (default = False)
        Whether to prove the bound in ``Solution.certificate``, which :func:`verify` checks. The
        `lower_bound` is then exactly what that proves, and ``"exact"`` takes far longer to reach
        the cost. It is for ``"auto"`` and ``"exact"``. If edges are
        removed, it is only for diamonds.

    Returns
    -------
    Solution
        The set is in its `nodes` or `edges`, and ``lower_bound <= optimum <= cost``. Its `status`
        and `message` say why the run ended.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed, unless the problem is vertex cover.

    NetworkXUnfeasible
        If the nodes that have to stay hold a diamond, a cycle or an edge that must be hit.

    NodeNotFound
        If a node of `initial`, `keep` or `include` is not in `G`. For an edge, the error is
        NetworkXError.

    ValueError
        If an option is out of range, if a node of `initial` or `include` has infinite weight, if a
        node is in both `keep` and `include`, if a weight is negative or NaN, if `method` is unknown
        or cannot use an option that is given, or if `G` has more than a billion nodes or edges.

    TypeError
        If a weight is not a real number, or `G` is not a graph of these libraries.

    KeyboardInterrupt
        On Ctrl-C. Its attribute `solution` is the best :class:`Solution` so far, or None. Any
        other exception that ends a run, such as a MemoryError, has that attribute too.

    Warns
    -----
    UserWarning
        If an argument is likely to be misread. For example, `weight` gives a value for no node, or
        gives costs by position for a graph that does not keep its edges in their order.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> nxd.solve(nx.wheel_graph(8), method="primal-dual")
    <Solution: 1 node, cost 1, lower bound 1, optimal, method 'primal-dual'>

    See Also
    --------
    diamond_hitting_set : The set alone.
    feedback_vertex_set
    min_weighted_vertex_cover
    """
    request = Request(
        weight,
        method,
        problem,
        time_limit=time_limit,
        seed=seed,
        n_jobs=n_jobs,
        progress=progress,
        initial=initial,
        gap=gap,
        target=target,
        remove=remove,
        keep=keep,
        include=include,
        certificate=certificate,
    )
    return find_solution(G, request)
