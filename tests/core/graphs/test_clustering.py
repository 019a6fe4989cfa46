"""Clusters, against NetworkX's view of the same partition."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.graphs.clustering import Clustering


def clustered(G, most_size, rounds=6):
    clustering = Clustering(len(G), np.array(G.edges))
    for _ in range(rounds):
        clustering.merge(most_size, np.zeros(len(clustering.sizes), bool))
    return clustering


@pytest.mark.parametrize("most_size", [2, 7, 40])
def test_clusters_are_connected_and_small_and_their_edges_are_counted(most_size):
    G = nx.random_regular_graph(3, 200, seed=most_size)
    clustering = clustered(G, most_size)
    owners = clustering.owners.tolist()
    for cluster, size in enumerate(clustering.sizes):
        part = G.subgraph(v for v in G if owners[v] == cluster)
        assert len(part) == size <= most_size
        assert nx.is_connected(part)
    ends = (tuple(sorted((owners[u], owners[v]))) for u, v in G.edges)
    counts = zip(map(tuple, clustering.pairs.tolist()), clustering.counts, strict=True)
    assert dict(counts) == Counter(pair for pair in ends if pair[0] != pair[1])


def test_a_frozen_cluster_does_not_grow():
    clustering = clustered(nx.path_graph(8), 2)
    clustering.merge(8, np.array([True, False, False, True]))
    assert clustering.sizes.tolist() == [2, 4, 2]
