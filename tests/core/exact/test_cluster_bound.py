"""The bound from clusters, on graphs whose optimum is known."""

import networkx as nx
import pytest

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.bounds.solvers.priced_rows import PricedRows
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.cluster_bound import ClusterBound, solve_clusters
from nx_diamond.core.support.arrays import mask_of

from examples import everything_removed
from oracles import PROBLEMS, optimum


def bound_from_clusters(G, problem, work_a_vertex):
    incumbent = everything_removed(G, problem)
    lp = LpBound(incumbent)
    lp.work(Budget(10**6))
    bound = ClusterBound(incumbent.problem, PricedRows(lp.proven), 0)
    while clusters := bound.grow(mask_of(incumbent.best.vertices, len(G)), Budget()):
        optima, _ = solve_clusters(clusters, incumbent.problem.kind, work_a_vertex, Budget())
        for cluster, found in zip(clusters, optima, strict=True):
            bound.note(cluster, found)
    return bound.bound()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_clusters_grow_until_they_prove_the_sum_of_the_optima(problem):
    part = nx.petersen_graph()
    nx.set_node_attributes(part, {v: 1 + v % 3 for v in part}, "weight")
    G = nx.disjoint_union_all([part] * 30)
    assert bound_from_clusters(G, problem, 10**6) == 30 * optimum(part, problem)


def test_a_cluster_that_is_too_hard_keeps_the_bound_of_its_parts():
    """The feedback vertex number of the 17 × 17 grid is 86 (Luccio, 1998)."""
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(17, 17))
    assert 55 <= bound_from_clusters(G, "feedback-vertex-set", 40_000) <= 86
