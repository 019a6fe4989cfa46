cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.support.random_bits cimport RandomBits

cdef double FADING
cdef long long NEVER


@cython.final
cdef class EdgeWeighting:
    cdef Graph graph
    cdef RandomBits random
    cdef int[::1] edge_of, lows, highs, penalties, bare, places
    cdef unsigned char[::1] chosen, may_enter
    cdef readonly unsigned char[::1] best
    cdef long long[::1] stakes, moved
    cdef int bare_count
    cdef readonly int best_size
    cdef long long step, total

    @cython.locals(entered=int)
    cpdef bint run(self, Budget budget) except -1
    cdef int _step_work(self) noexcept nogil
    @cython.locals(least=cython.longlong)
    cdef int _cheapest(self, int spared) noexcept nogil
    cdef int _better_end(self, int edge) noexcept nogil
    cdef void _leave(self, int vertex) noexcept nogil
    cdef void _enter(self, int vertex) noexcept nogil
    cdef void _raise_penalties(self) noexcept nogil
    cdef void _count_stakes(self) noexcept nogil
