cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor

cdef int NUMBERED, AHEAD

cdef packed struct mark_t:
    int search
    int place


@cython.final
cdef class Export:
    cdef object labels, weights
    cdef int[::1] offsets, heads
    cdef unsigned char[::1] strengths
    cdef int kind, size, end_count, count
    cdef int[::1] order, stack, ends, vertex_starts, edge_starts
    cdef mark_t[::1] marks
    cdef Budget budget

    @cython.locals(slot=int)
    cdef int _copy(self, Minor graph) except -1
    cdef int _number_all(self) except -1
    @cython.locals(end=int, place=int)
    cdef int _rank(self, int root, int search) except -1 nogil
    @cython.locals(height=int, bottom=int)
    cdef int _number(self, int root) except -1 nogil
    cdef inline int _spend(self, long long work) except -1 nogil
    cdef inline void _list_link(self, int earlier, int strength) noexcept nogil
