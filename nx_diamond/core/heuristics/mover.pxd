cimport cython

from nx_diamond.core.cactus.independent_set cimport IndependentSet
from nx_diamond.core.cactus.rooted_cacti cimport RootedCacti
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.heuristics.evictions cimport Evictions
from nx_diamond.core.heuristics.prices cimport Prices
from nx_diamond.core.support.random_bits cimport RandomBits

cdef double PATIENCE, LONGEST_REST, REACH, HOPELESS


@cython.final
cdef class Mover:
    cdef Graph graph
    cdef readonly RootedCacti forest
    cdef IndependentSet spared
    cdef Evictions evictions
    cdef RandomBits random
    cdef bint is_cover
    cdef const double[::1] weights
    cdef readonly unsigned char[::1] removed, best
    cdef unsigned char[::1] rests, is_changed
    cdef int[::1] changed, victims
    cdef int changed_count, victim_count
    cdef long long work
    cdef Prices prices
    cdef readonly double excess, saved

    cpdef bint try_to_return(self, int vertex, double scale, double temperature) noexcept nogil
    @cython.locals(freed=double, is_cheaper=bint, is_gain=bint)
    cpdef bint try_to_take(self, int vertex) noexcept nogil
    cpdef void rewind(self) noexcept nogil
    cdef long long take_work(self) noexcept nogil
    @cython.locals(is_found=bint)
    cdef inline bint _choose(self, int vertex, double rise) noexcept nogil
    cdef void _swap(self, int vertex) noexcept nogil
    cdef inline void _evict(self, int vertex) noexcept nogil
    cdef inline void _insert(self, int vertex) noexcept nogil
    cdef inline void _note(self, int vertex) noexcept nogil
    cdef void _keep_best(self) noexcept nogil
