cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.random_bits cimport RandomBits
from nx_diamond.core.support.heap cimport Heap

cdef int CAPACITY, WINDOW, UNSETTLED

cdef packed struct node_t:
    int vertex
    int parent
    int depth
    int mark
    int cycle_start
    int cycle_end
    double cycle_length
    double distance


@cython.final
cdef class Diamonds:
    cdef Links links
    cdef CutPool rows
    cdef RandomBits random
    cdef readonly long long tried
    cdef Heap heap
    cdef node_t[::1] nodes
    cdef int[::1] places, members
    cdef int count, size, mark, work
    cdef double surcharge, length

    cpdef int separate(self, Budget budget, double surcharge, int allowance) except -1
    cdef int _search(self, int seed, int allowance) except -1 nogil
    cdef int _settle(self, int node) except -1 nogil
    cdef int _settle_hub(self, int node) except -1 nogil
    cdef int _meet(self, int node, int other, int strength) except -1 nogil
    cdef inline void _reach(self, int vertex, int parent, double distance) noexcept nogil
    cdef int _close(self, int start, int end, int strength) except -1 nogil
    cdef int _label(self, int start, int end) noexcept nogil
    cdef void _collect(self, int start, int end) noexcept nogil
    cdef inline void _include(self, int node) noexcept nogil
