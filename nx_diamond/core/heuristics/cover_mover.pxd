cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.heuristics.mover cimport Mover

cdef double HOPELESS


cdef class CoverMover(Mover):
    cdef readonly double[::1] blocking

    cdef int _fill(self, Budget budget) except -1
    cdef bint _is_accepted(self, int vertex, double scale, double temperature) noexcept nogil
    cdef bint _fits(self, int vertex) noexcept nogil
    @cython.locals(count=int)
    cdef inline bint _choose(self, int vertex, double rise) noexcept nogil
    cdef void _insert(self, int vertex) noexcept nogil
    cdef void _evict(self, int vertex) noexcept nogil
    cdef inline void _charge(self, int vertex, double amount) noexcept nogil
