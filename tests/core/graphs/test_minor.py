import random
from collections import Counter
from itertools import combinations

import pytest

from nx_diamond.core.graphs.minor import Minor


@pytest.mark.parametrize("seed", range(20))
def test_strengths_match_a_count_of_edges(seed):
    rng, size = random.Random(seed), 14
    graph, model, present = Minor(size, size * size // 2), Counter(), list(range(size))
    for vertex in present:
        graph.add_vertex(vertex, 1)
    while len(present) > 2:
        (u, v), move = rng.sample(present, 2), rng.random()
        if move < 0.85:
            strength = rng.choice([1, 1, 2])
            graph.join(u, v, strength, 0)
            model[frozenset([u, v])] += strength
            continue
        present.remove(u)
        lost = {other: model.pop(frozenset([u, other]), 0) for other in present}
        if move < 0.9:
            graph.delete(u)
        else:
            graph.contract(u, v)
            model.update({frozenset([v, other]): lost[other] for other in present if other != v})
        for pair in combinations(range(size), 2):
            assert graph.strength(*pair) == min(model[frozenset(pair)], 3)
