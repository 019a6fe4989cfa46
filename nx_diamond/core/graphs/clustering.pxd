cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.support.random_bits cimport RandomBits

cdef int SWEEPS, GROWTH
cdef double NOISE


@cython.final
cdef class Clustering:
    cdef readonly Graph between
    cdef public object owners, sizes
    cdef RandomBits random
    cdef int[::1] pulls, seen

    cdef int _propagate(self, int[::1] labels, const int[::1] sizes, int[::1] loads, int most, Budget budget) except -1
    @cython.locals(count=int, best=int, most=double, pull=double)
    cdef int _choose(self, int cluster, int[::1] labels, int[::1] loads, int room) noexcept nogil
