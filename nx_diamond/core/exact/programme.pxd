cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.minor cimport Minor
from nx_diamond.core.exact.plan cimport Plan
from nx_diamond.core.exact.tables cimport Tables

cdef packed struct stage_t:
    int scope
    int first
    int end
    int children
    int sibling
    int step


@cython.final
cdef class Programme:
    cdef Minor graph
    cdef Plan plan
    cdef Tables tables
    cdef Budget budget
    cdef stage_t[::1] stages
    cdef readonly int step
    cdef long long limit

    cpdef bint run(self, long long work) except -1
    cdef int _trace_back(self, unsigned char[::1] chosen) except -1
    cdef bint _advance(self) except -1 nogil
    cdef int _next_link(self) noexcept nogil
    cdef bint _join(self, int dropped) except -1 nogil
    cdef void _open_stage(self) noexcept nogil
    cdef void _close_stage(self) noexcept nogil
    cdef int _member(self, int index) noexcept nogil
