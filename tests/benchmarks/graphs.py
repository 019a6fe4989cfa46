"""The benchmarks' graphs, as arrays of edges that either library can be built from."""

import csv
import math
import random
from dataclasses import dataclass
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

LIBRARIES = ("networkx", "igraph")
LARGEST = ("dimacs9-NY", "com-amazon")
SMALL_EDGES = 3000


@dataclass
class Instance:
    size: int
    edges: np.ndarray
    weights: np.ndarray | None = None
    multigraph: bool = False

    @property
    def weight(self):
        """The `weight` argument that goes with a built graph."""
        return None if self.weights is None else "weight"

    def build(self, library):
        if library == "igraph":
            graph = igraph.Graph(self.size, self.edges.tolist())
            if self.weight:
                graph.vs["weight"] = self.weights.tolist()
            return graph
        G = nx.empty_graph(self.size, nx.MultiGraph if self.multigraph else nx.Graph)
        G.add_edges_from(self.edges.tolist())
        if self.weight:
            nx.set_node_attributes(G, dict(enumerate(self.weights.tolist())), "weight")
        return G


def best_known(folder, group=None):
    """The rows of the folder's table: all, or those of the group "pace" or "networks"."""
    with Path(folder, "best_known.csv").open() as table:
        rows = list(csv.DictReader(table))
    return [
        {column: value if column == "name" else int(value) for column, value in row.items()}
        for row in rows
        if group is None or row["name"].startswith("pace") == (group == "pace")
    ]


def real(folder, name, weighted=False):
    """A graph of the benchmark folder, with unit weights or the folder's weights from 1 to 100."""
    size = next(row["vertices"] for row in best_known(folder) if row["name"] == name)
    edges = np.loadtxt(Path(folder, f"{name}.edges.gz"), dtype=int)
    weights = 1 + (np.arange(1, size + 1) * 2654435761 % 2**32 >> 16) % 100
    return Instance(size, edges, weights if weighted else None, name.startswith("pace"))


def _from_igraph(graph):
    return Instance(graph.vcount(), np.array(graph.get_edgelist()))


def grid(edges):
    side = round(math.sqrt(edges / 2) + 0.5)
    return _from_igraph(igraph.Graph.Lattice([side, side], circular=False))


def random_cubic(edges):
    random.seed(0)  # igraph draws from Python's generator
    return _from_igraph(igraph.Graph.K_Regular(edges // 3 * 2, 3))


def wheel(edges):
    rim = np.arange(edges // 2)
    hub = np.full_like(rim, len(rim))
    pairs = np.r_[np.c_[rim, np.roll(rim, 1)], np.c_[rim, hub]]
    return Instance(len(rim) + 1, pairs, np.r_[np.ones_like(rim), 10**9])


def ring_of_cycles(edges):
    """Four-cycles with joints of weight 4, a top of weight 1 and a bottom of weight 3."""
    joints = 3 * np.arange(edges // 4)
    pairs = [np.c_[end, joints + side] for end in (joints, np.roll(joints, -1)) for side in (1, 2)]
    return Instance(3 * len(joints), np.concatenate(pairs), np.tile([4, 1, 3], len(joints)))


FAMILIES = {
    "grid": grid,
    "random cubic": random_cubic,
    "wheel with a dear hub": wheel,
    "ring of cycles": ring_of_cycles,
}
