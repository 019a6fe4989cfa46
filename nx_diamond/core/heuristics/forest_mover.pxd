cimport cython

from nx_diamond.core.cactus.rooted_cacti cimport RootedCacti
from nx_diamond.core.heuristics.evictions cimport Evictions
from nx_diamond.core.heuristics.mover cimport Mover
from nx_diamond.core.heuristics.prices cimport Prices

cdef double PATIENCE, LONGEST_REST, REACH


cdef class ForestMover(Mover):
    cdef readonly RootedCacti forest
    cdef Evictions evictions
    cdef Prices prices

    cdef long long take_work(self) noexcept nogil
    cdef bint _is_accepted(self, int vertex, double scale, double temperature) noexcept nogil
    cdef bint _fits(self, int vertex) noexcept nogil
    @cython.locals(is_found=bint)
    cdef inline bint _choose(self, int vertex, double rise, int most_steps) noexcept nogil
    cdef void _evict(self, int vertex) noexcept nogil
    cdef void _insert(self, int vertex) noexcept nogil
