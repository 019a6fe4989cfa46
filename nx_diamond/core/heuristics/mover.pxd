cimport cython

from nx_diamond.core.heuristics.evictions cimport Evictions
from nx_diamond.core.support.random_bits cimport RandomBits
from nx_diamond.core.cactus.rooted_cacti cimport RootedCacti

cdef double PATIENCE, LONGEST_REST, REACH


@cython.final
cdef class Mover:
    cdef readonly RootedCacti forest
    cdef Evictions evictions
    cdef RandomBits random
    cdef const double[::1] weights
    cdef readonly unsigned char[::1] best
    cdef unsigned char[::1] rests, is_changed
    cdef int[::1] changed
    cdef int changed_count
    cdef readonly double excess, saved

    cpdef bint try_to_return(self, int vertex, double scale, double temperature) noexcept nogil
    cpdef void rewind(self) noexcept nogil
    cdef long long take_work(self) noexcept nogil
    cdef void _swap(self, int vertex) noexcept nogil
    cdef inline void _note(self, int vertex) noexcept nogil
    cdef void _keep_best(self) noexcept nogil
