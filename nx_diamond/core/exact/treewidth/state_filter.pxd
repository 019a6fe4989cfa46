cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.treewidth.dominance cimport Host
from nx_diamond.core.exact.treewidth.states cimport States
from nx_diamond.core.support.heap cimport Heap

cdef packed struct run_t:
    int kept
    int first
    int end


@cython.final
cdef class StateFilter:
    cdef States found, store
    cdef Host host
    cdef Heap heap
    cdef int[::1] buckets, rivals
    cdef run_t[::1] runs
    cdef int bits, run_count, rival_count
    cdef long long steps

    cdef int start(self, long long most_states) except -1 nogil
    cdef void merge_last(self) noexcept nogil
    cdef bint sift(self, Budget budget) except -1 nogil
    @cython.locals(cheapest=cython.longlong, dearest=cython.longlong, span=double)
    cdef int _sort(self) except -1 nogil
    cdef void _start_run(self, int kept) noexcept nogil
    @cython.locals(is_read=bint)
    cdef bint _is_dominated(self, int state) noexcept nogil
