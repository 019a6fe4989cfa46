from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.union_find cimport UnionFind

cdef int _mark(
    UnionFind trees, const int[::1] ends, unsigned char[::1] is_chord, Budget budget
) except -1
