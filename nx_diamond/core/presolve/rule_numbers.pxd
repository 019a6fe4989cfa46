# The place of each rule's counter. RULE_NAMES in presolver.py has the same order.

cdef enum:
    LEAF, FREE_VERTEX, BYPASS, LAST_SIMPLE_LINK, TIED_TO_KEPT, KEPT_MERGER
    DOMINATION, NEIGHBOURHOOD, SIMPLICIAL, FOLDING
    KEPT_CYCLE, KEPT_OBSTACLE
    FREE_BLOCK, TWINS, UNCONFINED, STRUCTION, BLOW_UP
    RULE_COUNT

# The moves of a trail. STEPS in trail.py has the same order.
cdef enum:
    DELETE, DOUBLE_LAST, CONTRACT, DOMINATE, FOLD
    MEMBER, ROW
