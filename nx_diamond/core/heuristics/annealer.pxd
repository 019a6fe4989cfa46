cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.heuristics.mover cimport Mover
from nx_diamond.core.support.random_bits cimport RandomBits

cdef int FEWEST, MOST, QUICKEST, SLOWEST, STRIDE, FAN, HOP
cdef double WARM, HOTTEST, COOL


@cython.final
cdef class Annealer:
    cdef Graph graph
    cdef readonly Mover mover
    cdef RandomBits random
    cdef public double enough
    cdef int[::1] region
    cdef unsigned char[::1] inside
    cdef double scale
    cdef int cursor, region_size

    cpdef int sweep(self, double temperature, Budget budget) except -1
    cpdef int take_dear_vertices(self, Budget budget) except -1
    cpdef int reheat(self, Budget budget) except -1
    cdef int _anneal_region(self, double scale, int sweeps, double hot, Budget budget) except -1 nogil
    @cython.locals(index=int, count=int, total=double)
    cdef double _gather(self, int wanted) noexcept nogil
    cdef inline void _enter(self, int vertex) noexcept nogil
    cdef double _spread(self, double least, double most) noexcept nogil
    cdef inline bint _goes_on(self, Budget budget, long long work) except -1 nogil
