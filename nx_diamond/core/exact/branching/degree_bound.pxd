cimport cython

from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules
from nx_diamond.core.support.heap cimport Heap

cdef double ERROR


@cython.final
cdef class DegreeBound:
    cdef readonly Minor graph
    cdef readonly Rules rules
    cdef Heap heap
    cdef double value, price
    cdef long long[::1] gains, credits

    @cython.locals(loads=cython.longlong, capacity=cython.longlong)
    cdef long long compute(self) noexcept nogil
    @cython.locals(weight=double)
    cdef void decide_vertices(self, long long cutoff) noexcept nogil
    @cython.locals(load=int)
    cdef int load_of(self, int arc) noexcept nogil
    @cython.locals(least=int)
    cdef int _credit(self, int vertex) noexcept nogil
    @cython.locals(load=cython.longlong)
    cdef long long _load(self, int vertex) noexcept nogil
    @cython.locals(cost=cython.longlong, lower=cython.longlong)
    cdef long long _cheapest_cover(self, long long need) noexcept nogil
    @cython.locals(room=cython.longlong)
    cdef long long room_of(self, int vertex) noexcept nogil
