"""The caller's question in the core's terms, and the way back from vertices."""

import math
from typing import Any

import networkx as nx
import numpy as np

from nx_diamond.adapters.base import NO_VERTICES
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.adapters.warning import plain, warn
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.inputs import AnyGraph, adapter_for
from nx_diamond.algorithms.kruskal import KruskalRunner
from nx_diamond.algorithms.members import vertices_in
from nx_diamond.algorithms.options import is_greedy, misplaced, problem_kind
from nx_diamond.core.obstacles import Path
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.runner import InfeasibleError, Runner
from nx_diamond.core.support.arrays import Vertices


class Question:
    """The cheapest hitting set of `problem` that holds the `forced` vertices.

    Its cost times `weights.unit` is at most the caller's optimum, and equals it unless a weight
    had to be rounded down. What has to stay has infinite weight. What has to go is forced: by
    `include`, or by a loop. To remove edges, the graph is their `Subdivision`. Either way,
    `adapter.nodes_of` gives the caller's names for the vertices of a set.
    """

    def __init__(
        self,
        G: AnyGraph,
        weight: Any = None,
        problem: str = "diamond",
        remove: str = "nodes",
        keep: Any = None,
        include: Any = None,
    ) -> None:
        kind = problem_kind(problem, remove)
        whole = adapter_for(G, weight, kind, remove)
        self.is_greedy = is_greedy(kind, remove)
        self.adapter = adapter = Subdivision(whole) if remove == "edges" else whole
        self.weights = NodeWeights(adapter, weight, misplaced(weight))
        # So many parallel edges are an obstacle already. More would only cost time.
        graph, looped, edge_count = adapter.read_thinned(most=math.ceil(3 / kind))
        self.size = len(whole.nodes), edge_count // (1 if adapter is whole else 2)
        self.forced = NO_VERTICES if kind is Kind.DIAMOND else looped
        if adapter.drop_loops and len(self.forced) == len(whole.nodes) > 0:
            warn(
                "the matrix has a full diagonal, so each node has a loop and is in the set; "
                f"to ignore the diagonal, pass {whole.drop_loops}"
            )
        self.kept = NO_VERTICES if keep is None else vertices_in(adapter, keep, "keep")
        if include is not None:
            included = self.removable(include, "include")
            for node in adapter.nodes_of(np.intersect1d(included, self.kept)[:1]):
                raise ValueError(f"{adapter.noun} {plain(node)!r} is in both keep and include")
            self.forced = np.union1d(self.forced, included)
        weights = self.weights.floats
        if len(self.kept) or adapter is not whole:
            weights = np.r_[weights, np.full(graph.vertex_count - len(weights), math.inf)]
            weights[self.kept] = math.inf
        self.problem = Problem(graph, weights, kind)

    def removable(self, nodes: Any, argument: str) -> Vertices:
        """The vertices of an argument, to none of which `weight` may give an infinite cost."""
        adapter, vertices = self.adapter, vertices_in(self.adapter, nodes, argument)
        for node in adapter.nodes_of(vertices[self.weights.floats[vertices] == math.inf][:1]):
            raise ValueError(
                f"{adapter.noun} {plain(node)!r} of {argument} has infinite weight, "
                "and is never removed"
            )
        return vertices

    def run(self) -> Runner:
        """A run that is ready for a method. Raises NetworkXUnfeasible if no set exists."""
        all_cost_one = not self.weights.are_given and self.problem.weights is self.weights.floats
        try:
            if self.is_greedy and isinstance(self.adapter, Subdivision):
                return KruskalRunner(self.problem, self.forced, self.adapter, self.weights)
            return Runner(self.problem, self.forced, self.weights.unit, all_cost_one)
        except InfeasibleError as error:
            raise self._unfeasible(error.paths) from None

    def nodes_along(self, path: Path) -> list[Any]:
        """The caller's nodes on a path of the problem's graph, even if edges are to be removed."""
        if not isinstance(self.adapter, Subdivision):
            return self.adapter.nodes_of(path)
        edges = len(self.adapter.nodes)
        if path[0] == path[-1] < edges:  # a cycle that starts in the middle of an edge
            path = [*path[1:], path[1]]
        return self.adapter.original.nodes_of(vertex - edges for vertex in path if vertex >= edges)

    def _unfeasible(self, paths: list[Path]) -> nx.NetworkXUnfeasible:
        if len(paths) == 3:
            obstacle = "diamond"
        elif paths[0][0] != paths[0][-1]:
            obstacle = "edge"
        else:
            obstacle = "loop" if len(paths[0]) == 2 else "cycle"
        if self.is_greedy and obstacle != "cycle":
            edge = plain(self.adapter.nodes[min(paths[0])])  # the vertices of the edges come first
            return nx.NetworkXUnfeasible(
                f"the {obstacle} {edge!r} has to go, but it is in keep or has infinite weight"
            )
        shown = ", ".join(_describe(plain(self.nodes_along(path))) for path in paths)
        cause = "has infinite weight; give one a finite weight"
        if np.isin(np.concatenate(paths), self.kept).any():
            cause = "is in keep or has infinite weight; one of them has to go"
        return nx.NetworkXUnfeasible(f"every {self.adapter.noun} of the {obstacle} {shown} {cause}")


def _describe(path: list[Any]) -> str:
    """A path for an error message, without its middle if it is long."""
    if len(path) <= 12:
        return repr(path)
    return f"{repr(path[:5])[:-1]}, ..., {repr(path[-5:])[1:]}"
