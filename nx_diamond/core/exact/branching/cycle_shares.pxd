cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.support.heap cimport Heap

cdef int LONGEST, MOST_STEPS

cdef packed struct reached_t:
    long long search
    int distance
    int branch


@cython.final
cdef class CycleShares:
    cdef Minor graph
    cdef Heap heap
    cdef reached_t[::1] reached
    cdef int[::1] lengths
    cdef long long search

    @cython.locals(share=cython.longlong, length=int)
    cpdef bint renew(self, Budget budget) except -1 nogil
    @cython.locals(longest=int)
    cdef void _measure(self, int root) noexcept nogil
    @cython.locals(has_closed=bint)
    cdef bint _scan(self, int vertex, int root) noexcept nogil
    cdef inline bint _reach(self, int vertex, int distance, int branch) noexcept nogil
    @cython.locals(is_shorter=bint)
    cdef inline bint _close(self, int first, int last, int length) noexcept nogil
    @cython.locals(longest=int)
    cdef int _cap(self, int root, int most) noexcept nogil
