"""Functions for recognising forests of cacti, and for finding the diamond that spoils one."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph, removed_from, undirected
from nx_diamond.algorithms.options import Removal
from nx_diamond.algorithms.solution import Solution
from nx_diamond.core import obstacles
from nx_diamond.core.support.arrays import mask_of

__all__ = ["find_diamond", "is_cactus_forest", "is_diamond_hitting_set"]


@dispatchable("is_cactus_forest")
def is_cactus_forest(G: AnyGraph) -> bool:
    """Returns True if no two cycles of `G` share an edge.

    Two parallel edges are a cycle. Loops are ignored. The test takes linear time.

    Parameters
    ----------
    G : graph
        An undirected graph or multigraph. It may be empty, and need not be connected.

    Returns
    -------
    bool

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> nxd.is_cactus_forest(nx.windmill_graph(4, 3))
    True
    >>> nxd.is_cactus_forest(nx.diamond_graph())
    False

    See Also
    --------
    find_diamond
    """
    graph = undirected(G).read()
    return obstacles.is_hitting_set(graph, np.zeros(graph.vertex_count, np.uint8))


@dispatchable("is_diamond_hitting_set")
def is_diamond_hitting_set(
    G: AnyGraph, nodes: Solution | Iterable[Any], *, remove: Removal = "nodes"
) -> bool:
    """Returns True if `G` without `nodes` is a forest of cacti.

    Parameters
    ----------
    G : graph
        An undirected graph or multigraph.

    nodes : Solution or iterable
        Nodes of `G`. For igraph: vertex ids, names or ``Vertex`` objects.

    remove : string, optional (default = "nodes")
        With ``"edges"``, `nodes` holds edges. A Solution says itself what it removes.

    Returns
    -------
    bool

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    NodeNotFound
        If one of `nodes` is not in `G`.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.wheel_graph(8)
    >>> nxd.is_diamond_hitting_set(G, {0})
    True
    >>> nxd.is_diamond_hitting_set(G, {1})
    False

    See Also
    --------
    diamond_hitting_set
    """
    adapter, vertices = removed_from(undirected(G), nodes, remove)
    graph = adapter.read()
    return obstacles.is_hitting_set(graph, mask_of(vertices, graph.vertex_count))


@dispatchable("find_diamond")
def find_diamond(G: AnyGraph) -> tuple[list[Any], list[Any], list[Any]] | None:
    """Returns a diamond of `G`, or None if `G` is a forest of cacti.

    The search takes linear time. The diamond need not be the smallest one.

    Parameters
    ----------
    G : graph
        An undirected graph or multigraph.

    Returns
    -------
    tuple of three lists, or None
        Three paths of nodes, shortest first. They have the same first node and the same last
        node, and share no other. In a multigraph, equal paths stand for parallel edges.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> nxd.find_diamond(nx.diamond_graph())
    ([1, 2], [1, 0, 2], [1, 3, 2])
    >>> print(nxd.find_diamond(nx.cycle_graph(5)))
    None

    See Also
    --------
    is_cactus_forest
    """
    adapter = undirected(G)
    diamond = obstacles.find_obstacle(adapter.read(), np.zeros(len(adapter.nodes), np.uint8))
    if diamond is None:
        return None
    first, second, third = map(adapter.nodes_of, diamond)
    return first, second, third
