"""Graphs built to catch a shortcut. Each is on the nodes 0 to n - 1, with costs in "weight"."""

import random
from itertools import pairwise

import networkx as nx

DEAR = 10**9


def weighted(edges, weights, kind=nx.Graph):
    G = kind()
    G.add_nodes_from((node, {"weight": weight}) for node, weight in enumerate(weights))
    G.add_edges_from(edges)
    return G


def theta(inner, leaves=False):
    """Three paths of `inner` inner nodes between 0 and 1, and perhaps a leaf on every node."""
    size = 2 + 3 * inner
    edges = [e for i in range(2, size, inner) for e in pairwise([0, *range(i, i + inner), 1])]
    if leaves:
        edges += [(node, size + node) for node in range(size)]
    return weighted(edges, [1] * (2 * size if leaves else size))


def under_hub(G, hub_weight):
    """G with unit weights, and one more node joined to all."""
    return weighted([*G.edges, *((node, len(G)) for node in G)], [1] * len(G) + [hub_weight])


def wheel(rim):
    return under_hub(nx.cycle_graph(rim), DEAR)


def ring_of_cycles(count, top=1, bottom=3, joint=4):
    """Four-cycles in a ring: each has a top and a bottom, and shares its two joints."""
    edges = [
        edge
        for i in range(0, 3 * count, 3)
        for side in (i + 1, i + 2)
        for edge in ((i, side), (side, (i + 3) % (3 * count)))
    ]
    return weighted(edges, [joint, top, bottom] * count)


def triangle_chain(count):
    """A chain of dear triangles, and a unit hub joined to its nodes of degree two."""
    chain = nx.Graph(
        e for i in range(0, 2 * count, 2) for e in ((i, i + 1), (i, i + 2), (i + 1, i + 2))
    )
    spokes = [(node, len(chain)) for node, degree in chain.degree if degree == 2]
    return weighted([*chain.edges, *spokes], [DEAR] * len(chain) + [1])


def with_gadgets(frame, seed, weights):
    """Each edge of `frame` becomes a chain of edges, paths, double edges and cycles."""
    rng = random.Random(seed)
    edges, size = [], len(frame)
    for u, v in frame.edges():
        joints = range(size, size + rng.choice([0, 0, 1, 2]))
        size += len(joints)
        for start, end in pairwise([u, *joints, v]):
            for _ in range(rng.choice([1, 1, 2])):
                inner = range(size, size + rng.choice([0, 1, 1, 2]))
                size += len(inner)
                edges += pairwise([start, *inner, end])
    return weighted(edges, [rng.choice(weights) for _ in range(size)], nx.MultiGraph)
