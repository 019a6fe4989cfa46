import math
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.units import INFINITE, Units
from nx_diamond.core.problem import Problem

from helpers import to_core
from strategies import WEIGHT_KINDS


@given(st.sampled_from(WEIGHT_KINDS).flatmap(lambda kind: st.lists(kind, min_size=6, max_size=6)))
def test_no_set_costs_less_than_its_units_claim(weights):
    weights = np.array(weights, float)
    held = np.flatnonzero(weights[:3] < math.inf).astype(np.int32)
    incumbent = Incumbent(Problem(to_core(nx.empty_graph(6)), weights), held)
    units = Units(weights, incumbent.step, incumbent.best)
    assert units.true_bound(units.cutoff) == incumbent.cost
    assert (units.weights[weights == math.inf] == INFINITE).all()
    finite = np.flatnonzero(weights < math.inf).tolist()
    for size in range(len(finite) + 1):
        for chosen in map(list, combinations(finite, size)):
            cost = sum(map(Fraction, weights[chosen]))
            claim = units.true_bound(sum(units.weights[chosen].tolist()))
            assert claim <= cost
            assert claim >= min(cost, incumbent.cost) - incumbent.cost / 2**57
