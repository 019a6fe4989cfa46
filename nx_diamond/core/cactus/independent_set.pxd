cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph


@cython.final
cdef class IndependentSet:
    cdef Graph graph
    cdef const double[::1] weights
    cdef readonly unsigned char[::1] removed
    cdef readonly double[::1] blocking
    cdef long long work

    cdef int _fill(self, const unsigned char[::1] removed, Budget budget) except -1
    cpdef void insert(self, int vertex) noexcept nogil
    cpdef void evict(self, int vertex) noexcept nogil
    @cython.locals(count=int)
    cpdef int list_rivals(self, int vertex, int[::1] rivals) noexcept nogil
    cdef inline void _charge(self, int vertex, double amount) noexcept nogil
