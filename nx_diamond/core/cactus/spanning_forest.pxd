cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.budget cimport Budget

cdef int UNSEEN, AHEAD

cdef packed struct visit_t:
    int vertex
    int parent
    int chord


@cython.final
cdef class SpanningForest:
    cdef Graph graph
    cdef visit_t[::1] visits
    cdef readonly int[::1] ranks
    cdef readonly int size, first_branch, first_chord, first_clash, second_clash
    cdef Budget budget

    cpdef bint is_cactus_forest(self) noexcept nogil
    cpdef bint is_free(self, int copies) noexcept nogil
    cpdef int vertex(self, int rank) noexcept nogil
    cpdef int parent(self, int rank) noexcept nogil
    cpdef bint hangs_on_bridge(self, int rank) noexcept nogil
    cdef int _grow(self, const unsigned char[::1] removed) except -1
    cdef inline void _look_ahead(self, int rank) noexcept nogil
    cdef int _scan(self, int rank) except -1 nogil
    cdef inline void _reach(self, int vertex, int parent) noexcept nogil
    cdef int _claim_path(self, int first, int second, int chord) except -1 nogil
