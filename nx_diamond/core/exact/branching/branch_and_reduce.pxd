cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.exact.branching.minor_bound cimport MinorBound
from nx_diamond.core.exact.branching.subgraphs cimport Subgraphs
from nx_diamond.core.exact.branching.node_presolve cimport NodePresolve
from nx_diamond.core.exact.branching.cut_bound cimport CutBound
from nx_diamond.core.presolve.rules cimport Rules, removal_t

cdef long long TRIES_FOR_A_WIN, MOST_CREDIT
cdef int LINK_TO_KEPT
cdef int REMOVE, KEEP, DONE

cdef packed struct node_t:
    long long lower
    long long upper
    long long total
    int found
    int parent
    int pivot
    int branch
    int first_child
    int end_child
    int solved
    int largest
    int first_removal
    int end_removal


@cython.final
cdef class BranchAndReduce:
    cdef NodePresolve presolve
    cdef Minor graph
    cdef Rules rules
    cdef MinorBound minors
    cdef public CutBound rows
    cdef bint has_rows
    cdef Subgraphs subgraphs
    cdef Budget budget
    cdef node_t[::1] nodes
    cdef removal_t[::1] removals
    cdef int[::1] chosen
    cdef int root, current, height
    cdef long long most_bytes, credit

    cpdef int start(self, int subgraph, long long cutoff, Budget budget) except -1
    cpdef bint run(self, long long work) except -1
    cdef bint _can_go_on(self) except -1 nogil
    cdef int _step(self) except -1 nogil
    cdef int _branch(self, int node) except -1 nogil
    @cython.locals(done=bint)
    cdef int _expand(self, int node) except -1 nogil
    cdef bint _reduce(self, int node) except -1 nogil
    cdef void _mark_removed(self, int node) noexcept nogil
    cdef int _split(self, int node) except -1 nogil
    cdef int _assess(self, int child, long long lower, long long target) except -1 nogil
    cdef void _descend(self, int node) noexcept nogil
    cdef void _ascend(self, int node) noexcept nogil
    cdef void _record(self, int node) noexcept nogil


@cython.locals(score=int, best_score=int)
cdef int choose_pivot(Minor graph) noexcept nogil
