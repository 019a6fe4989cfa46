cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.treewidth.dominance cimport Host
from nx_diamond.core.exact.treewidth.slots cimport SLOTS
from nx_diamond.core.exact.treewidth.states cimport States
from nx_diamond.core.support.heap cimport Heap

cdef packed struct group_t:
    long long cheapest
    int kept
    int found
    int first
    int end
    int chain
    int following


@cython.final
cdef class StateFilter:
    cdef States found, store
    cdef Host host
    cdef Heap heap
    cdef int[::1] buckets
    cdef group_t[::1] groups
    cdef int[SLOTS] firsts
    cdef int[SLOTS * SLOTS] rivals
    cdef int bits, size, rival_count
    cdef long long steps

    cdef int start(self, long long most_states) except -1 nogil
    cdef void merge_last(self) noexcept nogil
    @cython.locals(count=int)
    cdef int sort(self) except -1 nogil
    cdef bint sift(self, Budget budget, long long limit) except -1 nogil
    cdef void _clear_buckets(self) noexcept nogil
    cdef inline int _find(self, int kept) noexcept nogil
    @cython.locals(dearest=cython.longlong)
    cdef int _sift_group(self, int group) except -1 nogil
    cdef void _list_rivals(self, int group, long long dearest) noexcept nogil
    cdef inline void _add_rival(self, int kept, long long dearest) noexcept nogil
    @cython.locals(is_read=bint)
    cdef bint _is_dominated(self, int state) noexcept nogil
