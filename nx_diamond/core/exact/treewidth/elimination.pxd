cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.support.heap cimport Heap

cdef double GROWTH, NOISE


@cython.final
cdef class EliminationOrder:
    cdef Minor graph
    cdef Heap heap
    cdef readonly int[::1] order, starts, bags, slots
    cdef int[::1] heights, distances
    cdef unsigned char[::1] is_reached
    cdef bint is_sweep
    cdef double slope
    cdef int size, widest
    cdef unsigned long long seed
    cdef readonly double effort

    cpdef bint find(self, double most_effort, Budget budget) except -1
    @cython.locals(effort=double)
    cdef double effort_of(self, int step) noexcept nogil
    cdef void _tilt(self) noexcept nogil
    @cython.locals(end=int)
    cdef int _farthest(self, int root) noexcept nogil
    cdef bint _eliminate_all(self, double most_effort, Budget budget) except -1 nogil
    @cython.locals(mixed=cython.ulonglong)
    cdef double _score(self, int vertex) noexcept nogil
    cdef int _eliminate(self, int vertex) except -1 nogil
    cdef void _fill(self, int u, int v) noexcept nogil
    cdef void _assign_slots(self) noexcept nogil
