cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.exact.treewidth.elimination cimport EliminationOrder
from nx_diamond.core.exact.treewidth.states cimport States
from nx_diamond.core.exact.treewidth.tables cimport Tables

cdef int TIDIES_TO_THE_CAP

cdef packed struct bag_t:
    int scope
    int first
    int end
    int children
    int sibling
    int step


@cython.final
cdef class DynamicProgram:
    cdef Minor graph
    cdef EliminationOrder elimination
    cdef Tables tables
    cdef States store
    cdef Budget budget
    cdef bag_t[::1] bags
    cdef int step
    cdef readonly double effort_done
    cdef bint is_joining, is_last_join
    cdef long long next_tidy

    cpdef bint run(self, long long work) except -1
    cdef int _trace_back(self, unsigned char[::1] chosen) except -1
    @cython.locals(places=int[::1])
    cdef int _tidy(self) except -1 with gil
    cdef bint _start_join(self) except -1 nogil
    cdef int _next_link(self) noexcept nogil
    cdef void _open_bag(self) noexcept nogil
    cdef void _close_bag(self) noexcept nogil
    cdef int _member(self, int index) noexcept nogil
