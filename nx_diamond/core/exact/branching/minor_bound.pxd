cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules
from nx_diamond.core.support.heap cimport Heap

cdef int FEWEST_IN_DOUBLE_CLIQUE, FEWEST_IN_SIMPLE_CLIQUE, MOST_TARGETS
cdef double NEW_TRIPLE, LOST_STRENGTH, BUSY_TARGET, LOST_WEIGHT


@cython.final
cdef class MinorBound:
    cdef Minor graph
    cdef Rules rules
    cdef Heap heap
    cdef int[::1] clique, candidates

    cdef int raise_to(self, long long target, Budget budget) except -1 nogil
    cdef inline double _rank(self, int vertex) noexcept nogil
    cdef void _relax(self, int vertex) noexcept nogil
    cdef bint _charge_pair(self, int vertex) noexcept nogil
    cdef int _common_strength(self, int vertex, int other) noexcept nogil
    @cython.locals(least=cython.longlong)
    cdef bint _charge_clique(self, int vertex, int strength, int fewest) noexcept nogil
    @cython.locals(count=int, left=int)
    cdef int _grow_clique(self, int vertex, int strength) noexcept nogil
    cdef void _contract(self, int vertex) noexcept nogil
    @cython.locals(merit=double, degree=double, weight=double)
    cdef double _merit(self, int vertex, int arc) noexcept nogil
