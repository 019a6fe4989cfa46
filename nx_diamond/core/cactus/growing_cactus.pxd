cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.cactus.bridge_forest cimport BridgeForest
from nx_diamond.core.cactus.spanning_forest cimport SpanningForest
from nx_diamond.core.support.union_find cimport UnionFind

cdef packed struct contact_t:
    int component
    int first
    int second


@cython.final
cdef class GrowingCactus:
    cdef Graph graph
    cdef unsigned char[::1] removed
    cdef UnionFind components
    cdef BridgeForest bridges
    cdef contact_t[::1] contacts
    cdef int[::1] ranks, contact_of
    cdef int copies, size, contact_count
    cdef Budget budget

    cdef int _plant(self, SpanningForest forest) except -1
    cpdef int restore_all(self, const int[:] vertices) except -1
    cdef bint _fits(self, int vertex) noexcept nogil
    cdef int _restore(self, int vertex) except -1 nogil
