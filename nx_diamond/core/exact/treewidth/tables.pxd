cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.degree_bound cimport DegreeBound
from nx_diamond.core.exact.treewidth.boundary cimport Boundary
from nx_diamond.core.exact.treewidth.state_filter cimport StateFilter
from nx_diamond.core.exact.treewidth.states cimport States
from nx_diamond.core.graphs.minor cimport Minor

cdef long long WORK_FOR_A_PAIR
cdef double ERROR

cdef packed struct table_t:
    int scope
    int first
    int end

cdef packed struct bucket_t:
    int first
    int count


@cython.final
cdef class Tables:
    cdef Minor graph
    cdef DegreeBound degrees
    cdef States store
    cdef StateFilter state_filter
    cdef Boundary boundary
    cdef Budget budget
    cdef bucket_t[::1] buckets
    cdef long long[32] weights
    cdef long long cutoff, most_bytes
    cdef table_t left, right
    cdef double[32] if_kept, if_removed
    cdef double link_price, most_waste
    cdef int bits, shared
    cdef bint failed, is_sifting

    cdef void seat(self, int vertex, int slot) noexcept nogil
    cdef void set_right(self, int scope, int first, int end) noexcept nogil
    cdef int set_link(self, int a, int b, int arc) except -1 nogil
    @cython.locals(pairs=cython.longlong)
    cdef bint start_join(self, int dropped) except -1 nogil
    @cython.locals(has_ended=bint)
    cdef bint join(self, long long limit) except -1 nogil
    @cython.locals(pairs=int)
    cdef int _pair_up(self, int left) except -1 nogil
    cdef double _waste(self, int slots, int kept) noexcept nogil
    @cython.locals(total=cython.longlong)
    cdef long long _weight(self, int slots) noexcept nogil
