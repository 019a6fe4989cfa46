"""What a method is given, and what it gives back."""

from dataclasses import dataclass

from nx_diamond.core.arrays import Vertices, Weights
from nx_diamond.core.graph import Graph


@dataclass(frozen=True)
class Problem:
    """A graph, and for each vertex a weight from zero to infinity."""

    graph: Graph
    weights: Weights

    def __post_init__(self) -> None:
        if len(self.weights) != self.graph.vertex_count:
            raise ValueError("a problem needs one weight for each vertex")


@dataclass(frozen=True)
class Result:
    """A hitting set, and a bound that is at most the optimum, rounding errors included."""

    vertices: Vertices
    lower_bound: float
