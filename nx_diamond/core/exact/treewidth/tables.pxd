cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.treewidth.boundary cimport Boundary
from nx_diamond.core.exact.treewidth.state_filter cimport StateFilter
from nx_diamond.core.exact.treewidth.states cimport States

cdef long long WORK_FOR_A_PAIR

cdef packed struct table_t:
    int scope
    int first
    int end

cdef packed struct bucket_t:
    int first
    int count


@cython.final
cdef class Tables:
    cdef States store
    cdef StateFilter state_filter
    cdef Boundary boundary
    cdef Budget budget
    cdef bucket_t[::1] buckets
    cdef long long[32] weights
    cdef long long cutoff, most_bytes
    cdef table_t left, right
    cdef long long pairs
    cdef int bits
    cdef bint failed

    cdef void set_right(self, int scope, int first, int end) noexcept nogil
    cdef int set_link(self, int a, int b, int strength) except -1 nogil
    cdef int prepare(self) except -1 nogil
    cdef int join(self, int dropped) except -1 nogil
    cdef int _pair_up(self, int left, int shared, int scope) except -1 nogil
    @cython.locals(total=cython.longlong)
    cdef long long _weight(self, int slots) noexcept nogil
