"""Cutting a problem with a hitting set into regions, each a small problem of its own."""

import math
from typing import NamedTuple

import numpy as np

from nx_diamond.core.cactus.spanning_forest import SpanningForest
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.levels import find_components
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Mask, Vertices, grouped


class Region(NamedTuple):
    """A problem whose first vertices stand for `vertices`, and the present set within it."""

    problem: Problem
    vertices: Vertices
    start: Vertices


class Regions:
    """One pass over the graph prepares them. Cutting one then takes time for it and the borders.

    Outside a region, removed vertices are deleted and kept ones have to stay. Each component of
    those shrinks to one *hub*. The edges of a present cycle go straight to the hub. Any other edge
    goes to its own far end, which a double link ties to the hub, since a new cycle through the
    outside would nearly always meet an old one. So the present set hits the region's problem.
    Another of its hitting sets is only likely to fit the whole graph, and must be checked.
    """

    def __init__(self, problem: Problem, removed: Mask, owners: Vertices) -> None:
        """owners[v] is the region of v, from 0 on."""
        self.problem, self.removed, self.count = problem, removed, int(owners.max()) + 1
        edges = problem.graph.edges()
        crosses = owners[edges[:, 0]] != owners[edges[:, 1]]
        border, inner = edges[crosses], edges[~crosses]
        self.trees = find_components(Graph(len(owners), inner.ravel()), removed)
        is_out = removed[border] > 0
        self.held_out = np.zeros(len(owners), bool)  # or else two regions could put back an edge
        self.held_out[border[is_out.all(axis=1), 0]] = True
        inner = inner[~self.held_out[inner].any(axis=1)]
        self.members = grouped(np.arange(len(owners), dtype=np.int32), owners, self.count)
        self.inner = grouped(inner, owners[inner[:, 0]], self.count)

        is_kept, on_cycle = ~is_out.any(axis=1), np.zeros(len(border), np.int32)
        on_cycle[is_kept] = ~SpanningForest(problem.graph, removed).are_bridges(border[is_kept])
        exits = np.c_[np.r_[border, border[:, ::-1]], np.r_[on_cycle, on_cycle]]
        exits = exits[~self.held_out[exits[:, 0]] & (removed[exits[:, 1]] == 0)]
        self.exits = grouped(exits, owners[exits[:, 0]], self.count)

        # A vertex for each region's kept components at a border, and the kept edges between them.
        ends = np.unique(border[~is_out])
        trees, self.trees[ends] = np.unique(self.trees[ends], return_inverse=True)
        self.outline = Graph(len(trees), self.trees[border[is_kept]].ravel())
        self.tree_owners = np.zeros(len(trees), np.int32)
        self.tree_owners[self.trees[ends]] = owners[ends]

    def region(self, index: int) -> Region:
        vertices, (near, far, on_cycle) = self.members[index], self.exits[index].T
        outside = find_components(self.outline, (self.tree_owners == index).view(np.uint8))
        far_ends, far = np.unique(far, return_inverse=True)
        components, hubs = np.unique(outside[self.trees[far_ends]], return_inverse=True)
        far, hubs = len(vertices) + far, len(vertices) + len(far_ends) + hubs
        ties = np.c_[len(vertices) + np.arange(len(far_ends)), hubs]
        edges = np.r_[
            np.searchsorted(vertices, self.inner[index]),
            np.c_[
                np.searchsorted(vertices, near), np.where(on_cycle, hubs[far - len(vertices)], far)
            ],
            np.repeat(ties, 2 // self.problem.kind, axis=0),
        ]
        weights = np.full(len(vertices) + len(far_ends) + len(components), math.inf)
        weights[: len(vertices)] = np.where(
            self.held_out[vertices], 0, self.problem.weights[vertices]
        )
        graph = Graph(len(weights), edges.astype(np.int32).ravel())
        start = np.flatnonzero(self.removed[vertices]).astype(np.int32)
        return Region(Problem(graph, weights, self.problem.kind), vertices, start)
