import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.annealing import search
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.regions import Regions
from nx_diamond.core.primal_dual.approximation import primal_dual

from helpers import to_problem
from oracles import PROBLEMS, is_hitting_set


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("count", [2, 5])
def test_regions_change_only_their_own_vertices_and_join_to_a_valid_set(problem, count):
    G = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(20, 30))
    nx.set_node_attributes(G, {node: 5 + node * node % 7 for node in G}, "weight")
    whole = to_problem(G, problem)
    part = Incumbent(whole, primal_dual(whole).vertices)
    before, cost = set(part.best.vertices.tolist()), part.cost
    regions = Regions(part, count, turn=1)
    for index, region in enumerate(regions.incumbents):
        search(region, Budget(200_000), seed=index)
        changed = list(before ^ set(region.best.vertices.tolist()))
        assert set(regions.owners[changed]) <= {index}
    regions.join()
    assert is_hitting_set(G, part.best.vertices.tolist(), problem)
    assert part.cost < cost


def test_two_regions_that_each_close_half_a_cycle_do_not_both_win():
    whole = to_problem(nx.cycle_graph(4), "feedback-vertex-set")
    part = Incumbent(whole, np.array([0, 2], np.int32))
    regions = Regions(part, 2, turn=0)
    for region, other_half in zip(regions.incumbents, [2, 0], strict=True):
        region.offer(np.array([other_half], np.int32))
    assert regions.join() == 0.5
    assert len(part.best.vertices) == 1
