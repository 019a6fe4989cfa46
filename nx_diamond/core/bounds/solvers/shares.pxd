cimport cython

from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links

cdef double LEAST_LENGTH, MOST_LENGTH, NEW_HUB, HUB_FACTOR, HUB_LOSS, KEPT_OF_HUB, KEPT_A_LINK


@cython.final
cdef class Shares:
    cdef DualValues dual
    cdef Links links
    cdef readonly unsigned char[::1] is_hub

    @cython.locals(degrees="int[::1]")
    cpdef int set(self, double reach, Budget budget) except -1
    cpdef int choose_hubs(self, Budget budget) except -1
    cdef double _loss_as_hub(self, int v) noexcept nogil
    cdef inline double _detour(self, int degree) noexcept nogil
