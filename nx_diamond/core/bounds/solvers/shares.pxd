cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links

cdef double LEAST_LENGTH, MOST_LENGTH


@cython.final
cdef class Shares:
    cdef Links links

    @cython.locals(degrees="int[::1]")
    cpdef int set(self, double reach, Budget budget) except -1
    cdef inline double _detour(self, int degree) noexcept nogil
