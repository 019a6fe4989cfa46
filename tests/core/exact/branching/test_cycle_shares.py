import math
import random

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.cycle_shares import CycleShares
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.graphs.minor import Minor

WHOLE, LONGEST = 55440, 4


def with_random_shares(G, rng):
    for link in G.edges.values():
        link["share"] = rng.choice([WHOLE // 3, WHOLE // 2, WHOLE, rng.randint(WHOLE // 3, WHOLE)])
    return G


def renewed(G):
    graph = Minor(len(G), G.size())
    for vertex in range(len(G)):
        graph.add_vertex(vertex, 1)
    for u, v, share in G.edges(data="share"):
        graph.join(u, v, 1, share)
    assert CycleShares(graph).renew(Budget())
    stored, H = Subgraphs(graph), nx.empty_graph(len(G))
    stored.push_components()
    for entry in range(stored.count):
        for u, v, _, share in stored.list_links(entry).tolist():
            H.add_edge(stored.label(entry, u), stored.label(entry, v), share=share)
    return H


def shortest_cycle(G, u, v):
    others = nx.restricted_view(G, [], [(u, v)])
    distances = nx.single_source_dijkstra_path_length(others, u, weight="share")
    return G[u][v]["share"] + distances.get(v, math.inf)


@pytest.mark.parametrize("seed", range(20))
def test_each_share_is_divided_by_the_shortest_cycle_through_its_link(seed):
    G = with_random_shares(nx.gnm_random_graph(16, 18 + seed, seed), random.Random(seed))
    for _ in range(3):
        G, old = renewed(G), G
        for u, v, share in old.edges(data="share"):
            length = min(shortest_cycle(old, u, v), LONGEST * WHOLE)
            assert G[u][v]["share"] == -(-share * WHOLE // length)


def test_searches_that_are_cut_short_leave_every_cycle_a_whole_share():
    G = nx.complete_bipartite_graph(2, 400)
    G.add_edges_from((leaf, leaf + 1) for leaf in range(2, 400, 7))
    G = renewed(renewed(with_random_shares(G, random.Random(0))))
    assert all(shortest_cycle(G, u, v) >= WHOLE for u, v in list(G.edges)[::20])
