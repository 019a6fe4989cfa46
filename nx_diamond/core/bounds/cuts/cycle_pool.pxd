cimport cython

from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.support.int_table cimport IntTable

cdef int LONGEST
cdef unsigned long long MIXER

cdef packed struct cycle_t:
    int first
    int end
    int anchor
    float worth
    float centre
    float surplus
    float removed


@cython.final
cdef class CyclePool:
    cdef readonly Links links
    cdef CutPool rows
    cdef readonly int count, size
    cdef int cursor, room
    cdef readonly cycle_t[::1] cycles
    cdef readonly int[::1] vertices, joins
    cdef int[::1] ways, lightest, members
    cdef unsigned char[::1] is_member
    cdef IntTable known
    cdef readonly float[::1] reliefs
    cdef readonly double[::1] fees

    cdef void extend(self, int place, int vertex, int link) noexcept nogil
    cdef int close(self, int length) except -1 nogil
    @cython.locals(is_near=bint)
    cpdef int renew(self, const double[::1] prices, Budget budget) except -1
    cpdef void spread_worth(self) noexcept
    cpdef int separate(self, Budget budget) except -1
    cdef int _pair(self, int cycle) except -1 nogil
    cdef int _include(self, int cycle, int size) noexcept nogil
    cdef void _move_up(self, int old, const double[::1] prices) noexcept nogil
    @cython.locals(key=cython.ulonglong, mixed=cython.ulonglong)
    cdef long long _key(self, int cycle) noexcept nogil
    cdef bint _appraise(self, int cycle) noexcept nogil
    cdef int _grow(self) except -1 with gil
