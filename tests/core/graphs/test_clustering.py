"""Clusters, against NetworkX's view of the same partition."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.clustering import Clustering

from helpers import to_core


@pytest.mark.parametrize("most_size", [2, 7, 40])
def test_clusters_are_small_and_the_edges_between_them_are_kept(most_size):
    G = nx.random_regular_graph(3, 200, seed=most_size)
    G = nx.convert_node_labels_to_integers(G)
    clustering = Clustering(to_core(G), 0)
    clustering.grow(most_size, Budget())
    owners = clustering.owners.tolist()
    assert clustering.sizes.tolist() == [owners.count(each) for each in range(max(owners) + 1)]
    assert most_size / 2 < max(clustering.sizes) <= most_size
    ends = (tuple(sorted((owners[u], owners[v]))) for u, v in G.edges)
    between = Counter(map(tuple, clustering.between.edges().tolist()))
    assert between == Counter(pair for pair in ends if pair[0] != pair[1])


def test_the_clusters_of_a_ring_of_cliques_are_its_cliques():
    clustering = Clustering(to_core(nx.ring_of_cliques(9, 6)), 0)
    clustering.grow(6, Budget())
    clustering.merge(6, Budget())
    assert clustering.between.edge_count == 9


def test_a_frozen_cluster_does_not_grow():
    clustering = Clustering(to_core(nx.path_graph(4)), 0)
    clustering.merge(4, Budget(), np.array([True, False, False, True]))
    assert sorted(clustering.sizes[clustering.owners]) == [1, 1, 2, 2]
    assert clustering.owners[1] == clustering.owners[2]
