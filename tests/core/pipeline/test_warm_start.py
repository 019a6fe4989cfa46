import networkx as nx
import numpy as np

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.warm_start import WarmStart
from nx_diamond.core.problem import Options

from families import weighted
from helpers import to_problem
from oracles import assert_minimal


def test_a_set_of_the_search_in_place_is_made_minimal_as_it_is_passed_on():
    G, initial = weighted(nx.complete_graph(4).edges, [5, 1, 0, 3]), np.array([0], np.int32)
    whole = Incumbent(to_problem(G), initial)
    start = WarmStart(whole, initial, Options())
    start.begin(first_cost=whole.cost + 1)
    start.search.component.offer(np.array([1, 2], np.int32))
    assert_minimal(G, whole.best.vertices.tolist())
    assert whole.cost == 0
