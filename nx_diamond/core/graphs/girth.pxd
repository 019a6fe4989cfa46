cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.budget cimport Budget

cdef int NO_CYCLE, FEWEST_STEPS, MOST_STEPS, STEPS_PER_VERTEX, TABLE_SIZE, AHEAD
cdef double STEP_WORK

cdef packed struct visit_t:
    int stamp
    int vertex
    int branch
    int depth


@cython.final
cdef class GirthSearch:
    cdef Links links
    cdef visit_t[::1] visits
    cdef int[::1] queue, girths
    cdef int root, size, unknown, steps, stamp
    cdef double steps_left

    cpdef int raise_shares(self, Budget budget, double work) except -1
    cpdef void begin(self, double work) noexcept
    @cython.locals(goes_on=bint)
    cpdef bint search(self, Budget budget) except -1
    cdef void _look_ahead(self) noexcept nogil
    cdef void _search(self, int allowance) noexcept nogil
    cdef int _spread(self, int allowance) noexcept nogil
    cdef void _scan(self, int u, int branch, int depth) noexcept nogil
    cdef inline void _visit(self, int v, int branch, int depth) noexcept nogil
    cdef inline void _close(self, int branch, int length) noexcept nogil
