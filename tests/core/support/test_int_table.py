import random

import pytest

from nx_diamond.core.support.int_table import IntTable

KEYS = [*range(-200, 200), *(n << 32 for n in range(1, 99)), 2**63 - 1, -(2**63)]


@pytest.mark.parametrize("capacity", [0, 1, 2, 7, 300, len(KEYS)])
def test_a_full_table_agrees_with_a_dict(capacity):
    rng = random.Random(capacity)
    table, model = IntTable(capacity), {}
    for key in rng.sample(KEYS, capacity) * 2:
        model[key] = rng.randrange(50)
        table.put(key, model[key])
    assert [table.get(key) for key in KEYS] == [model.get(key, -1) for key in KEYS]


def test_a_cleared_table_has_room_again():
    table = IntTable(3)
    for key in range(30):
        table.clear()
        table.put(key, 7)
        assert [table.get(key - 1), table.get(key)] == [-1, 7]
