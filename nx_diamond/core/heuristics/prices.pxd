cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph

cdef int USUAL_EDGES, MOST_EDGES


@cython.final
cdef class Prices:
    cdef Graph graph
    cdef const double[::1] weights
    cdef readonly double[::1] values
    cdef int[::1] degrees
    cdef const unsigned char[::1] removed
    cdef double scale, discount

    @cython.locals(count=int)
    cpdef int set_discount(self, double discount, Budget budget) except -1
    cpdef void count(self, int vertex, int change) noexcept nogil
    cdef inline void _set(self, int vertex) noexcept nogil
