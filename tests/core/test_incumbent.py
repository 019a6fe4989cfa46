"""A false bound is an error where it arises, and no thread sees half of another's update."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent, PricedSet

from helpers import to_problem

K5 = to_problem(nx.complete_graph(5))


def first(count):
    return np.arange(count, dtype=np.int32)


def test_a_bound_above_the_cost_is_refused_however_it_arises():
    with pytest.raises(RuntimeError, match="lower bound 4 and a set of cost 3"):
        Incumbent(K5, first(3), 3.5)
    incumbent = Incumbent(K5, first(3), 3)
    with pytest.raises(RuntimeError, match="lower bound 4 and a set of cost 3"):
        incumbent.raise_bound(4)
    with pytest.raises(RuntimeError, match="lower bound 3 and a set of cost 2"):
        incumbent.offer(first(2))
    assert (incumbent.bound, incumbent.cost) == (3, 3)


class Overtaken(Incumbent):
    """As if another thread handed in the set `better` right after some read of ours."""

    better, reads_left = None, -1

    def __getattribute__(self, name):
        value = super().__getattribute__(name)
        if name == "best":
            self.reads_left -= 1
            if self.reads_left == 0 and len(self.better) < value.cost:
                self.best = PricedSet(self.better, Fraction(len(self.better)))
        return value


@pytest.mark.parametrize("reads", range(1, 8))
def test_a_better_set_that_arrives_at_any_moment_leaves_a_proof_true(reads):
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6))
    problem = to_problem(grid, "feedback-vertex-set")
    incumbent = Overtaken(problem, first(36))
    incumbent.better, incumbent.reads_left = first(30), reads
    Prover(incumbent).work(Budget())
    assert incumbent.bound == incumbent.cost == 10  # the decycling number of this grid
