cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.support.random_bits cimport RandomBits


cdef class Mover:
    cdef Graph graph
    cdef RandomBits random
    cdef const double[::1] weights
    cdef readonly unsigned char[::1] removed, best
    cdef unsigned char[::1] is_changed, rests
    cdef int[::1] changed, victims
    cdef int changed_count, victim_count
    cdef long long work
    cdef readonly double excess, saved

    cdef bint try_to_return(self, int vertex, double scale, double temperature) noexcept nogil
    @cython.locals(freed=double, is_cheaper=bint, is_gain=bint)
    cdef bint try_to_take(self, int vertex) noexcept nogil
    @cython.locals(is_kept=bint)
    cpdef bint try_to_adopt(self, const int[::1] taken, const int[::1] returned)
    cdef void rewind(self) noexcept nogil
    cdef long long take_work(self) noexcept nogil
    cdef bint _is_accepted(self, int vertex, double scale, double temperature) noexcept nogil
    cdef bint _fits(self, int vertex) noexcept nogil
    cdef void _evict(self, int vertex) noexcept nogil
    cdef void _insert(self, int vertex) noexcept nogil
    cdef inline void _take(self, int vertex) noexcept nogil
    cdef inline void _swap(self, int vertex) noexcept nogil
    cdef inline void _note(self, int vertex) noexcept nogil
    cdef inline void _keep_best(self) noexcept nogil
