cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links

cdef int LIVE, DUE, GONE
cdef double DAMPING

cdef packed struct message_t:
    float a
    float ab
    int twin

cdef packed struct site_t:
    double activity
    int degree
    int fate
    int round


@cython.final
cdef class Messages:
    cdef Links links
    cdef message_t[::1] messages
    cdef site_t[::1] sites
    cdef int[::1] live, stack, slots
    cdef readonly int[::1] removed
    cdef readonly double[::1] odds
    cdef readonly int live_count, removed_count
    cdef readonly double expected
    cdef int round
    cdef Budget budget

    @cython.locals(is_tie=bint)
    cdef int _start(self, const double[::1] activities, int[::1] cursors) except -1
    cpdef int sweep(self, int count) except -1
    @cython.locals(count=int, p=double, s=double)
    cdef double _update(self, int vertex) noexcept nogil
    @cython.locals(is_due=bint)
    cpdef int decimate(self, double threshold, int most) except -1
    @cython.locals(height=int)
    cdef void _drop(self, int vertex) noexcept nogil
    @cython.locals(count=int)
    cdef void _close_up(self) noexcept nogil
