import math

from nx_diamond.core.paper.bonds import Piece
from nx_diamond.core.paper.handles import Cycle, HandleList

ONE, TWO, THREE, FOUR = ({v} for v in range(1, 5))
EDGE = frozenset()


def listing(*triples):
    L = HandleList()
    L.update(Cycle(frozenset(top), frozenset(bottom), 1, 1) for top, bottom in triples)
    return L


def label(L, handles, residual):
    (cycle,) = L.label(Piece((8, 9), [list(map(frozenset, handles))]), residual)
    return cycle


def test_the_cheaper_handle_is_on_top():
    assert label(listing(), [ONE, {2, 3}], [0, 5, 9, 4]) == ({2, 3}, ONE, 4, 5)


def test_a_trivial_handle_is_the_bottom_even_of_one_that_cannot_be_hit():
    cycle = label(listing(), [EDGE, ONE], [0, math.inf])
    assert (cycle.top, cycle.bottom, cycle.tied) == (ONE, EDGE, False)


def test_a_tie_is_broken_as_it_was_before():
    for handles in [ONE, TWO], [TWO, ONE]:
        assert label(listing((TWO, ONE)), handles, [0, 3, 3]).top == TWO


def test_handles_are_inserted_last_and_those_hit_in_both_first_among_them():
    L = listing((ONE, TWO), (FOUR, THREE))
    assert L.insertion_order([1, 3, 9, 4, 8]) == [9, 8, 4, 3, 1]


def test_a_triple_is_forgotten_with_any_of_its_handles():
    L = listing((ONE, TWO), (THREE, EDGE), (FOUR, EDGE))
    L.re_update({1, 3})
    assert set(L.triple_of.values()) == {(frozenset(THREE), EDGE)}
