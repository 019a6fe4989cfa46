cimport cython

from nx_diamond.core.bounds.cuts.cycle_pool cimport CyclePool
from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.support.heap cimport Heap

cdef int CAPACITY
cdef double MARGIN, NOTABLE

cdef packed struct junction_t:
    double price
    double fee
    long long label

cdef packed struct label_t:
    double distance
    int vertex
    int parent
    int slot
    int branch
    int depth
    int is_settled


@cython.final
cdef class CycleSearch:
    cdef DualValues dual
    cdef Links links
    cdef readonly CyclePool pool
    cdef Heap heap
    cdef label_t[::1] labels
    cdef int root, count, work, wanted
    cdef double price, shortest
    cdef readonly double unseen
    cdef double[::1] lengths
    cdef junction_t[::1] junctions

    @cython.locals(goes_on=bint)
    cpdef bint advance(self, Budget budget) except -1
    @cython.locals(fees="double[::1]")
    cpdef double[::1] finish(self, Budget budget)
    cdef int _measure(self, Budget budget) except -1 nogil
    cdef int _search(self) except -1 nogil
    cdef int _settle(self, int label) except -1 nogil
    cdef bint _has_two_ways(self) noexcept nogil
    cdef inline bint _is_above(self, int v) noexcept nogil
    cdef inline void _attach(self, int label, int parent, int slot, double distance) noexcept nogil
    cdef inline int _follow(self, int label, int slot, double distance) except -1 nogil
    @cython.locals(is_wanted=bint)
    cdef int _close(self, int label, int other, int slot, double length) except -1 nogil
    cdef int _trace(self, int label, int place) noexcept nogil
