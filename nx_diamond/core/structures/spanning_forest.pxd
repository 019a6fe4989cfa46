cimport cython

from nx_diamond.core.graph cimport Graph
from nx_diamond.core.interrupts cimport Interrupts

cdef int NONE

cdef packed struct visit_t:
    int rank
    int parent
    int chord


@cython.final
cdef class SpanningForest:
    cdef Graph graph
    cdef const unsigned char[::1] removed
    cdef visit_t[::1] visits
    cdef readonly int[::1] order
    cdef readonly int size, first_clash, second_clash
    cdef Interrupts interrupts

    cpdef bint is_cactus_forest(self) noexcept nogil
    cpdef int parent(self, int vertex) noexcept nogil
    cpdef bint hangs_on_bridge(self, int vertex) noexcept nogil
    cdef int _grow(self) except -1 nogil
    cdef int _scan(self, int vertex) except -1 nogil
    cdef inline void _reach(self, int vertex, int parent) noexcept nogil
    cdef int _claim_path(self, int u, int v, int chord) except -1 nogil
