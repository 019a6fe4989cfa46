cimport cython

from nx_diamond.core.bounds.cuts.cycle_pool cimport CyclePool
from nx_diamond.core.bounds.solvers.whole_dual cimport WholeDual
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.support.heap cimport Heap

cdef int CAPACITY, MANY_LINKS
cdef double NOTABLE

cdef packed struct label_t:
    long long distance
    long long shortest
    int vertex
    int parent
    int link
    int branch
    int depth
    int is_settled


@cython.final
cdef class CycleSearch:
    cdef WholeDual dual
    cdef Links links
    cdef CyclePool pool
    cdef Heap heap
    cdef label_t[::1] labels
    cdef int[::1] label_of
    cdef unsigned char[::1] is_dead_end
    cdef int root, count, capacity, work, most_work, wanted
    cdef long long price, all_settled, near_settled
    cdef readonly long long unseen

    @cython.locals(goes_on=bint)
    cpdef bint advance(self, Budget budget) except -1
    @cython.locals(is_short=bint)
    cdef bint _has_only_long_links(self, int v) noexcept nogil
    cdef bint _has_two_ways(self) noexcept nogil
    @cython.locals(is_after=bint)
    cdef inline bint _leads_up(self, int slot) noexcept nogil
    cdef int _search(self) except -1 nogil
    cdef void _lengthen_branches(self, long long reach) noexcept nogil
    cdef inline bint _has_label(self, int v) noexcept nogil
    cdef int _settle(self, int label) except -1 nogil
    cdef inline bint _branches_differ(self, int label, int other) noexcept nogil
    cdef inline void _attach(self, int label, int parent, int link, long long distance) noexcept nogil
    cdef inline int _follow(self, int label, int slot) except -1 nogil
    @cython.locals(is_shortest=bint)
    cdef int _close(self, int label, int other, int link, long long length) except -1 nogil
    cdef int _trace(self, int label, int place) noexcept nogil
