cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor

cdef packed struct visit_t:
    int rank
    int low
    int parent
    int arc
    int place


@cython.final
cdef class Blocks:
    cdef Minor graph
    cdef visit_t[::1] visits
    cdef int[::1] stack
    cdef readonly int[::1] members, starts, ends
    cdef readonly int count, component_count
    cdef int rank_count, height, centre, largest

    cpdef bint find(self, bint centred, Budget budget) except -1 nogil
    cdef bint _walk(self, int root, bint store, Budget budget) except -1 nogil
    cdef void _enter(self, int vertex, int parent) noexcept nogil
    cdef void _close_block(self, int vertex, bint store) noexcept nogil
