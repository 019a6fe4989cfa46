"""Functions for drawing a graph with a solution."""

from __future__ import annotations  # matplotlib is imported when first needed

from collections.abc import Iterable, Mapping, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import numpy as np

from nx_diamond.adapters import adapt
from nx_diamond.adapters.base import MISSING, Adapter
from nx_diamond.adapters.warning import plain
from nx_diamond.algorithms.inputs import AnyGraph, removed_from
from nx_diamond.algorithms.options import Removal
from nx_diamond.algorithms.solution import Solution
from nx_diamond.drawing.layout import Points, lay_out
from nx_diamond.drawing.parts import find_parts

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["draw"]

# Beyond these a page shows a blur.
MAX_NODES = 50_000
MAX_EDGES = 200_000
MAX_LABELS = 60  # that are drawn unasked


def draw(
    G: AnyGraph,
    solution: Solution | Iterable[Any],
    pos: Mapping[Any, Any] | Sequence[Any] | None = None,
    ax: Axes | None = None,
    *,
    with_labels: bool | None = None,
    remove: Removal = "nodes",
) -> Axes:
    """Draws `G` with what is removed marked, and each cycle that is left in a colour.

    It needs matplotlib: ``pip install "nx-diamond[draw]"``. Loops and directions are not drawn.

    Parameters
    ----------
    G : graph

    solution : Solution or iterable of nodes
        The nodes to remove. If they leave a diamond, the edges around it are drawn in black.

    pos : mapping, optional (default = None)
        An ``(x, y)`` for each node. For igraph, also a sequence or a ``Layout``. If None, a
        layout is computed that sets the cacti apart.

    ax : matplotlib Axes, optional (default = None)
        Where to draw. If None, pyplot's current axes.

    with_labels : bool, optional (default = None)
        Whether to name the nodes. If None, all are named in a graph of up to 60 nodes; in a
        larger one the removed ones are, if they are few. An igraph vertex goes by its ``name``.

    remove : string, optional (default = "nodes")
        With ``"edges"``, `solution` holds edges. A Solution says itself what it removes.

    Returns
    -------
    matplotlib Axes

    Raises
    ------
    ValueError
        If `G` has more than 50,000 nodes or 200,000 edges, or `pos` has no point for a node.

    NodeNotFound
        If a node of `solution` is not in `G`.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> from matplotlib.figure import Figure
    >>> G = nx.windmill_graph(3, 4)
    >>> ax = nxd.draw(G, nxd.solve(G), ax=Figure().subplots())
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['1 node removed', '3 cycles left']
    """
    require_matplotlib()
    from nx_diamond.drawing.painting import Painter

    adapter = adapt(G)
    check_size(len(adapter.nodes), 0)
    removable, vertices = removed_from(adapter, solution, remove)
    is_removed = np.zeros(len(removable.nodes), bool)
    is_removed[vertices] = True
    if removable is adapter:
        edges, removed = adapter.read().edges(), is_removed
        is_cut = removed[edges[:, 0]] | removed[edges[:, 1]]
    else:
        edges, removed = adapter.edge_ends(), np.zeros(len(adapter.nodes), bool)
        is_drawn = edges[:, 0] != edges[:, 1]
        edges, is_cut = edges[is_drawn], is_removed[is_drawn]
    check_size(len(adapter.nodes), len(edges))
    points = lay_out(len(removed), edges, is_cut) if pos is None else _points(adapter, pos)
    painter = Painter(_current_axes(len(points)) if ax is None else ax, points, edges, removed)
    painter.paint(find_parts(edges, is_cut), removable.noun, len(vertices))
    painter.label(_labels(adapter, removed, with_labels))
    return painter.ax


def require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise ImportError('drawing needs matplotlib: pip install "nx-diamond[draw]"')


def check_size(nodes: int, edges: int) -> None:
    for count, limit, what in (nodes, MAX_NODES, "nodes"), (edges, MAX_EDGES, "edges"):
        if count > limit:
            raise ValueError(
                f"the graph is too large to draw: {count:,} {what}, where the limit is {limit:,}"
            )


def figure_size(nodes: int) -> tuple[float, float]:
    """The inches of a figure with room for this many nodes."""
    width = float(np.clip(3.5 * nodes**0.22, 5, 20))
    return width, 0.8 * width


def _current_axes(nodes: int) -> Axes:
    from matplotlib import pyplot

    if not pyplot.get_fignums():
        pyplot.figure(figsize=figure_size(nodes), layout="constrained")
    return pyplot.gca()


def _points(adapter: Adapter, pos: Any) -> Points:
    by_place = adapter.nodes_are_positions and not isinstance(pos, Mapping)
    if isinstance(pos, Mapping):
        adapter.warn_if_ambiguous(pos, "pos")
    points = np.empty(len(adapter.nodes), complex)
    for vertex, node in enumerate(adapter.nodes):
        try:
            x, y = pos[vertex if by_place else node]
            points[vertex] = complex(float(x), float(y))
        except (LookupError, TypeError, ValueError):
            points[vertex] = np.nan
        if not np.isfinite(points[vertex]):
            raise ValueError(f"pos needs two finite numbers for node {plain(node)!r}")
    return points


def _labels(adapter: Adapter, removed: Any, with_labels: bool | None) -> dict[int, str]:
    """The name of each vertex that is to have one."""
    size = len(adapter.nodes)
    vertices: Iterable[int] = ()
    if with_labels or (with_labels is None and size <= MAX_LABELS):
        vertices = range(size)
    elif with_labels is None and 2 * removed.sum() <= MAX_LABELS:
        vertices = np.flatnonzero(removed).tolist()
    # Nodes that are mere positions, as in igraph, have their names in an attribute.
    names = adapter.node_attribute("name") if adapter.nodes == range(size) else [MISSING] * size
    return {v: str(adapter.nodes[v] if names[v] is MISSING else names[v]) for v in vertices}
