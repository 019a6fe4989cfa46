import dataclasses
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import nx_diamond as nxd

SOLUTION = nxd.Solution(frozenset({"a", "b"}), 8, 6, False, 0.25, "auto")


def test_it_prints_as_one_line():
    assert str(SOLUTION) == "<Solution: 2 nodes, cost 8, lower bound 6, gap 25%, method 'auto'>"


def test_it_is_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        SOLUTION.cost = 0


def test_it_pickles_under_its_public_name():
    stored = pickle.dumps(SOLUTION, protocol=0)
    assert b"nx_diamond\nSolution" in stored
    assert {pickle.loads(stored)} == {SOLUTION}


def test_removing_the_nodes_of_a_solution_of_edges_warns():
    G = nx.diamond_graph()
    solution = nxd.solve(G, remove="edges")
    with pytest.warns(UserWarning, match="use its edges") as caught:
        G.remove_nodes_from(solution.nodes)
    assert [warning.filename for warning in caught] == [__file__]
    assert (solution.nodes, repr(solution.nodes)) == (frozenset(), "frozenset()")
    assert type(pickle.loads(pickle.dumps(solution)).nodes) is frozenset
    assert dataclasses.asdict(solution)["nodes"] == set()


def test_gap_and_optimal_follow_from_cost_and_bound():
    loose, tight = (
        nxd.solve(nx.complete_graph(12), method="primal-dual"),
        nxd.solve(nx.diamond_graph()),
    )
    assert (loose.cost, loose.optimal, type(loose.lower_bound)) == (9, False, int)
    assert loose.gap == pytest.approx(1 - loose.lower_bound / 9)
    assert (tight.cost, tight.lower_bound, tight.optimal, tight.gap) == (1, 1, True, 0)


@pytest.mark.parametrize("tenth", [Decimal("0.1"), Fraction(1, 10)])
def test_the_bound_is_in_the_type_of_the_cost(tenth):
    G = nx.petersen_graph()
    whole, scaled = (nxd.solve(G, dict.fromkeys(G, w), "primal-dual") for w in (1, tenth))
    assert not scaled.optimal
    assert (scaled.lower_bound, type(scaled.lower_bound)) == (
        whole.lower_bound * tenth,
        type(tenth),
    )


def test_it_takes_a_node_type_at_run_time_too():
    assert nxd.Solution[str](frozenset("ab"), 8, 6, False, 0.25, "auto") == SOLUTION
