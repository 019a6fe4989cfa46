cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.exact.branching.subgraphs cimport Subgraphs

cdef packed struct visit_t:
    int rank
    int low
    int parent
    int arc
    int place


@cython.final
cdef class Blocks:
    cdef Minor graph
    cdef Subgraphs subgraphs
    cdef visit_t[::1] visits
    cdef int[::1] stack
    cdef int count, height, centre, largest
    cdef readonly list ends

    cpdef bint split(self, Budget budget) except -1
    cdef bint _walk(self, int root, bint store, Budget budget) except -1 nogil
    cdef void _enter(self, int vertex, int parent) noexcept nogil
    cdef int _close_block(self, int vertex, bint store) except -1 nogil
