"""The benchmarks' graphs, as arrays of edges that either library can be built from."""

import csv
import math
import random
from dataclasses import dataclass, replace
from functools import partial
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

    def with_weights(self):
        return replace(self, weights=formula(self.size))

    def copies(self, count):
        """Each is joined to the next by three edges."""
        ends = np.random.default_rng(1).integers(self.size, size=(count - 1, 3, 2))
        joins = [each + np.array([i, i + 1]) * self.size for i, each in enumerate(ends)]
        parts = [self.edges + i * self.size for i in range(count)]
        return Instance(count * self.size, np.concatenate([*parts, *joins]))

    def shuffled(self):
        """The same graph with its vertices numbered at random."""
        numbers = np.random.default_rng(1).permutation(self.size)
        weights = None if self.weights is None else self.weights[np.argsort(numbers)]
        return replace(self, edges=numbers[self.edges], weights=weights)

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


def formula(count):
    """The weights, from 1 to 100, of so many vertices or edges."""
    return 1 + (np.arange(1, count + 1) * 2654435761 % 2**32 >> 16) % 100


def best_known(group=None):
    """The rows of the table: all, or those of the group "pace", "structured" or "random"."""
    with Path(__file__).with_name("best_known.csv").open() as table:
        rows = list(csv.DictReader(table))
    return [
        {column: value if column == "name" else int(value) for column, value in row.items()}
        for row in rows
        if group in (None, _group(row["name"]))
    ]


def _group(name):
    if name.startswith("pace"):
        return "pace"
    return "random" if name.startswith(("random", "p2p")) else "structured"


def real(folder, name, weighted=False):
    """A graph of the table, shuffled, with unit weights or the formula's from 1 to 100."""
    size = next(row["vertices"] for row in best_known() if row["name"] == name)
    if name.startswith("random"):
        _, _, degree, seed = name.split("-")
        instance = sparse_random(size, float(degree), int(seed))
    else:
        edges = np.loadtxt(Path(folder, f"{name}.edges.gz"), dtype=int)
        instance = Instance(size, edges, None, name.startswith("pace"))
    return (instance.with_weights() if weighted else instance).shuffled()


def _simple(size, pairs):
    pairs = np.sort(pairs[pairs[:, 0] != pairs[:, 1]])
    return Instance(size, np.unique(pairs, axis=0))


def sparse_random(size, degree, seed=1):
    pairs = np.random.default_rng(seed).integers(size, size=(int(size * degree / 2), 2))
    return _simple(size, pairs)


def streets(edges):
    """Like a road network: a grid that has lost 28% of its edges."""
    full = grid(round(edges / 0.72))
    is_left = np.random.default_rng(1).random(len(full.edges)) < 0.72
    return Instance(full.size, full.edges[is_left]).shuffled()


def dense_random(size, density):
    is_edge = np.random.default_rng(1).random((size, size)) < density
    return Instance(size, np.argwhere(np.triu(is_edge, 1)))


def model_rb(cliques, width, seed=1):
    """Xu's hard instances: cliques, and random edges that spare one hidden vertex of each."""
    rng, size = np.random.default_rng(seed), cliques * width
    pairs = [np.argwhere(np.triu(np.ones((width, width)), 1)) + c for c in range(0, size, width)]
    for _ in range(round(0.8 / math.log(4 / 3) * cliques * math.log(cliques))):
        ends = rng.choice(cliques, 2, replace=False) * width
        codes = 1 + rng.choice(width**2 - 1, width**2 // 4, replace=False)
        pairs.append(np.c_[codes // width, codes % width] + ends)
    return _simple(size, np.concatenate(pairs)).shuffled()


def odd_grid(side, diagonals):
    """A grid with some diagonals, each of which closes two triangles."""
    square = grid(2 * side * (side - 1))
    rows, columns = np.random.default_rng(1).integers(side - 1, size=(2, diagonals))
    corners = rows * side + columns
    return _simple(side**2, np.r_[square.edges, np.c_[corners, corners + side + 1]]).shuffled()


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


def _copies(instance, count):
    edges = np.concatenate([instance.edges + k * instance.size for k in range(count)])
    weights = None if instance.weights is None else np.tile(instance.weights, count)
    return Instance(count * instance.size, edges, weights)


def hub_pairs(leaves, count):
    """Copies of K(2, leaves) in which a hub costs a little over half of the leaves."""
    pair = _from_igraph(igraph.Graph.Full_Bipartite(2, leaves))
    hub = leaves // 2 + 1
    return _copies(replace(pair, weights=np.r_[hub, hub, np.ones(leaves, int)]), count), count * hub


def cactus_with_hubs(size=50_000, hubs=2000, degree=40, weight=12):
    """Each cycle of the cactus hangs on a random earlier vertex. The hubs are a hitting set."""
    rng, pairs, first = np.random.default_rng(1), [], 1
    while first < size:
        end = min(first + rng.integers(2, 5), size)
        ring = np.r_[rng.integers(first), first:end]
        pairs.append(np.c_[ring, np.roll(ring, 1)])
        first = end
    pairs.append(
        np.c_[size + np.arange(hubs * degree) // degree, rng.integers(size, size=hubs * degree)]
    )
    weights = np.repeat([1, weight], [size, hubs])
    return replace(_simple(size + hubs, np.concatenate(pairs)), weights=weights), hubs * weight


def grid_with(hubs=0, short_cuts=0, holes=0, side=300, degree=100):
    """A disturbed grid. Every fourth diagonal, the hubs and an end of each short cut hit it."""
    square, rng = grid(2 * side * (side - 1)), np.random.default_rng(1)
    is_left = rng.permutation(square.size) >= holes
    starts = square.size + np.arange(hubs * degree) // degree
    starts = np.r_[starts, rng.integers(square.size, size=short_cuts)]
    added = np.c_[starts, rng.integers(square.size, size=len(starts))]
    pairs = np.r_[square.edges[is_left[square.edges].all(axis=1)], added]
    diagonals = np.bincount(sum(np.divmod(np.flatnonzero(is_left), side)) % 4)
    return _simple(square.size + hubs, pairs), diagonals.min() + hubs + short_cuts


# Each makes an instance, and the cost of a hitting set that is known for it.
TRAPS = {
    "K(2, 600) with dear hubs": partial(hub_pairs, 600, 1),
    "K(2, 200,000) with dear hubs": partial(hub_pairs, 200_000, 1),
    "1,000 copies of K(2, 100) with dear hubs": partial(hub_pairs, 100, 1000),
    "a cactus with 2,000 planted hubs": cactus_with_hubs,
    "1,000 Petersen graphs": lambda: (
        _copies(_from_igraph(igraph.Graph.Famous("Petersen")), 1000),
        3000,
    ),
    "300 × 300 grid": grid_with,
    "the grid with 5 hubs": partial(grid_with, hubs=5),
    "the grid with 100 short cuts": partial(grid_with, short_cuts=100),
    "the grid with 1% of its nodes missing": partial(grid_with, holes=900),
}

FAMILIES = {
    "grid": grid,
    "random cubic": random_cubic,
    "wheel with a dear hub": wheel,
    "ring of cycles": ring_of_cycles,
}

HARD_COVERS = {
    "model RB, 450 nodes": partial(model_rb, 30, 15),
    "model RB, 760 nodes": partial(model_rb, 40, 19),
    "model RB, 1,150 nodes": partial(model_rb, 50, 23),
    "model RB, 1,534 nodes": partial(model_rb, 59, 26),
    "G(500, 0.1)": partial(dense_random, 500, 0.1),
    "G(2,000, 0.02)": partial(dense_random, 2000, 0.02),
    "G(1,000, 0.5)": partial(dense_random, 1000, 0.5),
    "random, 5,000 nodes, degree 5": partial(sparse_random, 5000, 5),
    "random, 100,000 nodes, degree 4": partial(sparse_random, 100_000, 4),
    "random, 50,000 nodes, degree 10": partial(sparse_random, 50_000, 10),
    "100 × 100 grid, 20 diagonals": partial(odd_grid, 100, 20),
    "300 × 300 grid, 100 diagonals": partial(odd_grid, 300, 100),
}
