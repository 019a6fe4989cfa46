cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.budget cimport Budget


@cython.final
cdef class Implications:
    cdef Links links
    cdef const unsigned char[::1] has_value, has_slack
    cdef readonly int[::1] ranks
    cdef int[::1] lowest, waiting, path, cursors
    cdef int waiting_count, depth, rank_count

    @cython.locals(goes_on=bint, root=int)
    cpdef bint rank(self, Budget budget) except -1
    cdef void _advance(self, int literal) noexcept nogil
    @cython.locals(vertex=int, removes=int, slot=int, is_due=bint)
    cdef int _next_implied(self, int literal) noexcept nogil
    cdef void _enter(self, int literal) noexcept nogil
    cdef void _leave(self, int literal) noexcept nogil
    cdef inline void _reach(self, int literal, int implied) noexcept nogil
