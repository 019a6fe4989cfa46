"""The two reductions of "Hitting Diamonds and Growing Cacti": shaving, and reducing bonds."""

from typing import Any

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph, undirected

__all__ = ["reduce_bonds", "shave"]


@dispatchable("shave")
def shave(G: AnyGraph) -> Any:
    """Returns a copy of `G` without the nodes that are in no diamond.

    A node stays if it is in a block that is neither an edge nor a cycle. The result has exactly
    the diamonds of `G`, and is empty if `G` is a forest of cacti.

    Parameters
    ----------
    G : NetworkX graph or igraph.Graph
        An undirected graph or multigraph.

    Returns
    -------
    graph
        The subgraph on the nodes that stay, of the class of `G` and with its attributes. igraph
        numbers the vertices anew, so there the vertex attribute ``"original"`` has each id in `G`.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> list(nxd.shave(nx.lollipop_graph(4, 3)))
    [0, 1, 2, 3]

    See Also
    --------
    reduce_bonds

    References
    ----------
    .. [1] Samuel Fiorini, Gwenaël Joret and Ugo Pietropaoli.
       "Hitting Diamonds and Growing Cacti", section 3.1.
    """
    from nx_diamond.core.paper.shaving import ShavedGraph

    adapter = undirected(G)
    return adapter.subgraph(sorted(ShavedGraph(adapter.read())))


@dispatchable("reduce_bonds")
def reduce_bonds(G: AnyGraph) -> Any:
    """Returns a reduced graph of `G`: shaved, and with each bond replaced by one edge or two.

    A *bond* is a chain of edges and cycles that meets the rest of the graph in its two ends only.
    A path becomes one edge, and a chain with a cycle becomes two parallel edges. Each node of the
    result has three neighbours, or three edges to one. A set of its nodes is a diamond hitting set
    of the result exactly if it is one of `G`.

    Parameters
    ----------
    G : NetworkX graph or igraph.Graph
        An undirected graph or multigraph. It need not be shaved. Loops are left out.

    Returns
    -------
    NetworkX MultiGraph or igraph.Graph
        The edge attribute ``"nodes"`` is the frozenset of the nodes of `G` inside the edge's bond.
        The two edges of one bond have the same set, and an edge of `G` has the empty set. What is
        left of `G` keeps its other attributes. igraph numbers the vertices anew, so there the
        vertex attribute ``"original"`` has each id in `G`.

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> list(nxd.reduce_bonds(nx.diamond_graph()).edges(data="nodes"))
    [(1, 2, frozenset()), (1, 2, frozenset({0})), (1, 2, frozenset({3}))]

    See Also
    --------
    shave

    Notes
    -----
    A graph can have several reduced graphs. In this one, every node had three or more edges in the
    shaved graph.

    References
    ----------
    .. [1] Samuel Fiorini, Gwenaël Joret and Ugo Pietropaoli.
       "Hitting Diamonds and Growing Cacti", section 3.2.
    """
    from nx_diamond.core.paper.bonds import ReducedGraph
    from nx_diamond.core.paper.shaving import ShavedGraph

    adapter = undirected(G)
    reduced = ReducedGraph(ShavedGraph(adapter.read()))
    vertices = sorted(reduced)
    new_edges = [
        (v, w, frozenset(adapter.nodes_of(bond.internal)))
        for v in vertices
        for w, bonds in reduced.primitive(v).items()
        for bond in bonds
        if v < w and bond.internal
        for _ in range(bond.edge_count)
    ]
    return adapter.reduced_graph(vertices, new_edges)
