cimport cython

from nx_diamond.core.bounds.links cimport Links
from nx_diamond.core.budget cimport Budget

cdef int NO_CYCLE, SLOTS_PER_UNIT, MOST_SLOTS

cdef packed struct visit_t:
    int root
    int branch
    int depth


@cython.final
cdef class GirthSearch:
    cdef Links links
    cdef visit_t[::1] visits
    cdef int[::1] queue, girths
    cdef int size, unknown, work

    cpdef int raise_shares(self, Budget budget, double work) except -1
    cdef void _search(self, int root, int allowance) noexcept nogil
    cdef void _scan(self, int root, int u) noexcept nogil
    cdef inline void _visit(self, int v, int root, int branch, int depth) noexcept nogil
    cdef inline void _close(self, int branch, int length) noexcept nogil
