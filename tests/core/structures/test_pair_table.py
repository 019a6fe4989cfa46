import random
from itertools import combinations

import pytest

from nx_diamond.core.structures.pair_table import PairTable


@pytest.mark.parametrize("capacity", [0, 1, 2, 7, 300])
def test_a_full_table_agrees_with_a_dict(capacity):
    rng = random.Random(capacity)
    pairs = list(combinations([*range(30), 10**9], 2))
    table, model = PairTable(capacity), {}
    for pair in rng.sample(pairs, capacity) * 2:
        model[pair] = rng.randrange(1000)
        table.put(*pair, model[pair])
    assert [table.get(*pair) for pair in pairs] == [model.get(pair, -1) for pair in pairs]
