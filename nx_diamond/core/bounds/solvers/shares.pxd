cimport cython

from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links

cdef double LEAST_LENGTH, MOST_LENGTH


@cython.final
cdef class Shares:
    cdef Links links
    cdef readonly unsigned char[::1] is_hub

    @cython.locals(degrees="int[::1]")
    cpdef int set(self, double reach, Budget budget) except -1
    cdef inline double _detour(self, int degree) noexcept nogil
