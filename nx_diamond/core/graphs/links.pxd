cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph

cdef int LARGE, FAR
cdef double LARGE_SLOWDOWN, FAR_SLOWDOWN


@cython.final
cdef class Links:
    cdef readonly int vertex_count, count
    cdef readonly double slowdown
    cdef int strengths_present, far_count
    cdef readonly int[::1] offsets, neighbours, link_at, lows, highs
    cdef readonly unsigned char[::1] strengths
    cdef readonly float[::1] shares

    cdef int _merge(self, Graph graph, const double[::1] weights, int kind, Budget budget) except -1
    cdef int _number(self, int[::1] cursors, Budget budget) except -1
    cpdef bint charge(self, Budget budget, double work) except -1 nogil
    cdef void prefetch_slots(self, int v) noexcept nogil
    cdef bint is_simple(self, int link) noexcept nogil
    cpdef bint has(self, int strength) noexcept nogil
    cdef int slot(self, int u, int v) noexcept nogil
    cdef int strength(self, int u, int v) noexcept nogil
