"""What a picture tells apart: the edges that go, and the cycles and bridges that stay."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.support.arrays import Vertices

Edge = tuple[int, int]


@dataclass
class Parts:
    cut: Vertices  # the removed edges, or those at removed vertices
    bridges: list[Edge] = field(default_factory=list)
    cycles: list[list[int]] = field(default_factory=list)  # each in the order of a walk round it
    tangles: list[Edge] = field(default_factory=list)  # the edges of blocks that hold a diamond


def find_parts(edges: Vertices, is_cut: NDArray[np.bool_]) -> Parts:
    """Sort the edges by the blocks of what is left. Two parallel edges are a cycle."""
    parts = Parts(edges[is_cut])
    copies = Counter(map(tuple, np.sort(edges[~is_cut]).tolist()))
    rest: nx.Graph[int] = nx.Graph(list(copies))
    # From the root outwards, so that a cycle meets those before it in one vertex at most.
    for block in reversed(list(nx.biconnected_component_edges(rest))):
        size = sum(copies[min(edge), max(edge)] for edge in block)
        if size == 1:
            parts.bridges += block
        elif size == len({end for edge in block for end in edge}):
            parts.cycles.append(_walk(block))
        else:
            parts.tangles += block
    return parts


def _walk(cycle: list[Edge]) -> list[int]:
    neighbours = defaultdict(list)
    for u, v in cycle:
        neighbours[u].append(v)
        neighbours[v].append(u)
    walk = list(cycle[0])
    while len(walk) < len(neighbours):
        walk.append(sum(neighbours[walk[-1]]) - walk[-2])
    return walk


def colour_cycles(cycles: list[list[int]], colours: int) -> list[int]:
    """A colour for each cycle. Cycles that meet differ, unless more meet than there are colours."""
    used_at: dict[int, set[int]] = defaultdict(set)
    chosen = []
    for place, cycle in enumerate(cycles):
        taken = set().union(*(used_at[vertex] for vertex in cycle))
        in_turn = [(place + step) % colours for step in range(colours)]
        chosen.append(next((colour for colour in in_turn if colour not in taken), in_turn[0]))
        for vertex in cycle:
            used_at[vertex].add(chosen[-1])
    return chosen
