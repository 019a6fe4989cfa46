"""Where to put the nodes: so that distances on the page follow distances in the graph.

This is stress majorization against a sample of pivots, from the start that pivot MDS gives. The
layouts of NetworkX and igraph either take too long for thousands of nodes, or fold a grid up.
A point is a complex number.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.support.arrays import Vertices

Points = NDArray[np.complex128]

CUT_LENGTH = 1.8  # of an edge that goes, against 1 for one that stays: it sets the cacti apart
PAIRS = 250_000  # of a vertex and a pivot; up to 500 vertices, each is a pivot
MIN_PIVOTS = 30
NEAR = 12  # each vertex also keeps its distance from this many neighbours of each neighbour
ROUNDS = 200
SETTLED = 2e-3  # the mean move, in edge lengths, at which to stop
GAP = 1.5  # between components, in edge lengths


def lay_out(size: int, edges: Vertices, is_cut: NDArray[np.bool_]) -> Points:
    """A point for each vertex. The same graph gives the same points."""
    import igraph

    lengths = np.where(is_cut, CUT_LENGTH, 1.0)
    graph = igraph.Graph(size, edges.tolist(), edge_attrs={"length": lengths.tolist()})
    graph.simplify(combine_edges="first")
    components = sorted(graph.connected_components(), key=len, reverse=True)
    shapes = [
        _lay_out_component(graph.induced_subgraph(members), PAIRS // size)
        if len(members) > 2
        else np.arange(len(members), dtype=complex)
        for members in components
    ]
    points = np.zeros(size, complex)
    for members, shape in zip(components, _packed(shapes), strict=True):
        points[members] = shape
    return points


def _lay_out_component(graph: Any, pivot_count: int) -> Points:
    pivots, distances = _pivots(graph, min(max(pivot_count, MIN_PIVOTS), graph.vcount()))
    points = _classical_scaling(distances)
    # Without a nudge, vertices with the same distances would never part.
    points += 0.1 * np.exp(2j * np.pi * np.random.default_rng(0).random(len(points)))
    # A pivot pulls for all the vertices that are nearest to it.
    shares = np.bincount(distances.argmin(axis=0), minlength=len(pivots))
    pulls = np.minimum(shares[:, None], 1 + distances**2) / np.maximum(distances, 1) ** 2
    pulls[distances == 0] = 0
    movers, anchors, spans = _near_pairs(graph)
    totals = pulls.sum(axis=0) + np.bincount(movers, spans**-2, len(points))
    pulls, pushes = pulls.astype(np.float32), (pulls * distances).astype(np.float32)
    for _ in range(ROUNDS):
        near = (points[anchors] + spans * _unit(points[movers] - points[anchors])) / spans**2
        wanted = np.bincount(movers, near.real) + 1j * np.bincount(movers, near.imag)
        coarse = points.astype(np.complex64)
        wanted += _pivot_terms(coarse, coarse[pivots], pulls, pushes)
        moves = wanted / totals - points
        points += 0.9 * moves  # whole moves, all made at once, can swing to and fro for ever
        if np.abs(moves).mean() < SETTLED:
            break
    return _lying_flat(points)


def _pivot_terms(points: Any, pivots: Any, pulls: Any, pushes: Any) -> Any:
    """For each vertex, the weighted sum of the points at which the pivots would have it."""
    dx, dy = points.real - pivots.real[:, None], points.imag - pivots.imag[:, None]
    scale = pushes / np.sqrt(dx * dx + dy * dy + np.float32(1e-12))
    x = np.einsum("pv,pv->v", scale, dx) + np.einsum("p,pv->v", pivots.real, pulls)
    y = np.einsum("pv,pv->v", scale, dy) + np.einsum("p,pv->v", pivots.imag, pulls)
    return x + 1j * y


def _pivots(graph: Any, count: int) -> tuple[list[int], NDArray[np.float64]]:
    """Vertices that lie far apart, and the distances from each to all."""
    pivots, rows = [], []
    nearest = np.full(graph.vcount(), np.inf)
    for _ in range(count):
        pivots.append(int(nearest.argmax()))
        rows.append(np.array(graph.distances(pivots[-1], weights="length")[0]))
        nearest = np.minimum(nearest, rows[-1])
    return pivots, np.array(rows)


def _classical_scaling(distances: NDArray[np.float64]) -> Points:
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    _, axes = np.linalg.eigh(centred @ centred.T)
    points: Points = (axes[:, -1] + 1j * axes[:, -2]) @ centred
    return points * float(distances.max() / (2 * np.abs(points).max() + 1e-12))


def _near_pairs(graph: Any) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]]:
    """Pairs one or two edges apart, in both orders, and how far apart they are."""
    spans = dict(zip(graph.get_edgelist(), graph.es["length"], strict=True))
    spans |= {(v, u): length for (u, v), length in spans.items()}
    edges = spans.copy()
    for middle, neighbours in enumerate(graph.get_adjlist()):
        for place, u in enumerate(neighbours):
            for v in neighbours[place + 1 : place + 1 + NEAR // 2]:
                spans[v, u] = spans.setdefault((u, v), edges[u, middle] + edges[middle, v])
    movers, anchors = np.array(list(spans)).T
    return movers, anchors, np.array(list(spans.values()))


def _unit(vectors: Points) -> Points:
    return np.asarray(vectors / (np.abs(vectors) + 1e-12))


def _lying_flat(points: Points) -> Points:
    """The points, turned so that their longest extent is level."""
    centred: Points = points - points.mean()
    return centred * complex(np.exp(-0.5j * np.angle((centred**2).sum())))


def _packed(shapes: list[Points]) -> list[Points]:
    """The shapes side by side, in rows that make a page a little wider than high."""
    sizes = [(np.ptp(shape.real) + GAP, np.ptp(shape.imag) + GAP) for shape in shapes]
    page = max([math.sqrt(1.4 * sum(w * h for w, h in sizes)), *(w for w, _ in sizes)])
    placed, left, top, row_height = [], 0.0, 0.0, 0.0
    for shape, (width, height) in zip(shapes, sizes, strict=True):
        if left + width > page:
            left, top, row_height = 0.0, top - row_height, 0.0
        placed.append(shape + complex(left - shape.real.min(), top - shape.imag.max()))
        left, row_height = left + width, max(row_height, height)
    return placed
