"""The checkpoint has no Python interface, so it is watched while presolve tries blow-ups."""

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.presolve.export import Export

from minors import edges_of, loaded


@pytest.mark.parametrize("seed", range(4))
def test_a_blow_up_that_is_not_kept_leaves_no_trace(seed):
    """Only a roll-back lowers the stack of postsolve. It must restore the state of that height."""
    G = nx.disjoint_union(nx.random_regular_graph(6, 60, seed), nx.star_graph(400))
    states, roll_backs = [], []

    def compare():
        kernel, height = (
            Export(presolver.graph, 3, Budget()).kernel(),
            presolver.rules.postsolve.count,
        )
        weights = dict(zip(kernel.labels.tolist(), kernel.weights.tolist(), strict=True))
        state = height, presolver.total_paid(), presolver.graph.present_count, weights, kernel
        if states and height < states[-1][0]:
            while states[-1][0] > height:
                states.pop()
            roll_backs.append((states[-1], state))
        states.append(state)

    presolver = loaded(G, 3, compare)
    presolver.reduce_fully(Budget(4_000_000))
    assert roll_backs
    for before, after in roll_backs:
        assert before[:-1] == after[:-1]
        assert edges_of(before[-1]) == edges_of(after[-1])
