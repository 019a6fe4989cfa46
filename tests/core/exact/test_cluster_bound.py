"""The bound from clusters, on graphs whose optimum is known."""

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.cluster_bound import ClusterBound

from examples import everything_removed
from oracles import PROBLEMS, optimum


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_clusters_grow_until_they_prove_the_sum_of_the_optima(problem):
    part = nx.petersen_graph()
    nx.set_node_attributes(part, {v: 1 + v % 3 for v in part}, "weight")
    incumbent = everything_removed(nx.disjoint_union_all([part] * 30), problem)
    ClusterBound(incumbent).work(Budget(10**9))
    assert incumbent.bound == 30 * optimum(part, problem)


def test_a_cluster_that_is_too_hard_keeps_the_bound_of_its_parts():
    """The feedback vertex number of the 17 × 17 grid is 86 (Luccio, 1998)."""
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(17, 17))
    incumbent = everything_removed(G, "feedback-vertex-set")
    ClusterBound(incumbent).work(Budget(2 * 10**7))
    assert 60 <= incumbent.bound <= 86


@pytest.mark.parametrize(
    ("G", "work"), [(nx.random_regular_graph(6, 300, 0), 10**9), (nx.cycle_graph(300), 10**5)]
)
def test_a_dense_graph_or_a_small_share_is_declined(G, work):
    share = Budget(work)
    ClusterBound(everything_removed(G)).work(share)
    assert share.spent == 0
