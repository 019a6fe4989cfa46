"""Feedback vertex set and vertex cover: the diamond problem with each edge doubled or tripled."""

from __future__ import annotations  # keeps the signatures short in help()

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import GraphOf
from nx_diamond.algorithms.options import AnyProblemMethodName, Progress, Request
from nx_diamond.algorithms.solution import Node, Solution
from nx_diamond.algorithms.solving import Weight, find_set

__all__ = ["feedback_vertex_set", "min_weighted_vertex_cover"]


# The names leave room for NetworkX's own: it has one table of names for all libraries.
@dispatchable("nxd_feedback_vertex_set")
def feedback_vertex_set(
    G: GraphOf[Node],
    weight: Weight = None,
    method: AnyProblemMethodName = "auto",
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
    """Returns a cheap set of nodes whose removal leaves a forest.

    No node of the set can be spared, and it costs at most twice as much as the cheapest such set.

    Parameters
    ----------
    G : graph
        An undirected graph or multigraph. Two parallel edges are a cycle, and so is a loop.

    weight, time_limit, seed, n_jobs, progress, initial, gap, target, keep, include
        As for :func:`solve`.

    method : string, optional (default = "auto")
        ``"auto"``, ``"primal-dual"`` or ``"exact"``.

    Returns
    -------
    set
        The nodes to remove. For igraph they are vertex ids.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed. Breaking only the directed cycles is a different problem, which
        ``igraph.Graph.feedback_vertex_set`` solves.

    NetworkXUnfeasible
        If the nodes of infinite weight hold a cycle.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.petersen_graph()
    >>> G.remove_nodes_from(nxd.feedback_vertex_set(G))
    >>> len(G), nx.is_forest(G)
    (7, True)

    See Also
    --------
    solve : With ``problem="feedback-vertex-set"``, the same set with its cost and a lower bound.
    """
    request = Request(
        weight,
        method,
        "feedback-vertex-set",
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


@dispatchable("nxd_min_weighted_vertex_cover")
def min_weighted_vertex_cover(
    G: GraphOf[Node],
    weight: Weight = None,
    method: AnyProblemMethodName = "auto",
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
    """Returns a cheap set of nodes that has an end of every edge.

    No node of the cover can be spared, and it costs at most twice as much as the cheapest one.

    Parameters
    ----------
    G : graph
        Any graph or multigraph. Directions are ignored. A loop puts its node in the cover.

    weight, time_limit, seed, n_jobs, progress, initial, gap, target, keep, include
        As for :func:`solve`.

    method : string, optional (default = "auto")
        ``"auto"``, ``"primal-dual"`` or ``"exact"``.

    Returns
    -------
    set
        The cover. For igraph its members are vertex ids.

    Raises
    ------
    NetworkXUnfeasible
        If both ends of an edge have infinite weight.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> sorted(nxd.min_weighted_vertex_cover(nx.path_graph(5)))
    [1, 3]

    See Also
    --------
    solve : With ``problem="vertex-cover"``, the same cover with its cost and a lower bound.

    Notes
    -----
    With the backend ``"diamond"``, NetworkX's function of this name runs this one.
    """
    request = Request(
        weight,
        method,
        "vertex-cover",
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
