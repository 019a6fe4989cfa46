import random

import pytest

from nx_diamond.core.primal_dual.purchases import Purchases


@pytest.mark.parametrize("seed", range(20))
def test_the_stack_lists_each_vertex_where_it_was_first_bought(seed):
    rng = random.Random(seed)
    purchases, bought = Purchases(25), []
    lists = {vertex: [vertex] for vertex in range(25)}
    for _ in range(25):
        first, second = rng.choices(list(lists), k=2)
        lists[purchases.join(first, second)] = lists[first] + lists[second]
    for element in rng.sample(list(lists), 15):
        purchases.buy(element)
        bought += lists[element]
    assert purchases.vertices().tolist() == list(dict.fromkeys(bought))


def test_a_list_with_an_unbuyable_part_is_unbuyable():
    purchases = Purchases(1)
    never = purchases.never
    assert purchases.join(0, never) == purchases.join(never, 0) == never
