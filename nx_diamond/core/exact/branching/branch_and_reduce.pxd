cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.cycle_shares cimport CycleShares
from nx_diamond.core.exact.branching.degree_bound cimport DegreeBound
from nx_diamond.core.exact.branching.minor_bound cimport MinorBound
from nx_diamond.core.exact.branching.subgraphs cimport Subgraphs
from nx_diamond.core.exact.branching.working_lp cimport WorkingLp
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.graphs.symmetry cimport Orbit
from nx_diamond.core.presolve.postsolve cimport Postsolve
from nx_diamond.core.presolve.presolver cimport Presolver
from nx_diamond.core.presolve.rules cimport Rules

cdef long long TRIES_FOR_A_WIN, MOST_CREDIT, ORBIT_RATIO, LEAST_ORBIT_WORK
cdef int LINK_TO_KEPT
cdef double BEST_REMOVAL
cdef int REMOVE, KEEP, DONE

cdef packed struct node_t:
    long long lower
    long long upper
    long long total
    long long began
    int found
    int parent
    int pivot
    int branch
    int first_child
    int end_child
    int solved
    int largest
    int child
    int first_entry
    int end_entry


@cython.final
cdef class BranchAndReduce:
    cdef Presolver presolver
    cdef readonly Minor graph
    cdef readonly Rules rules
    cdef Postsolve postsolve
    cdef readonly DegreeBound degrees
    cdef CycleShares shares
    cdef MinorBound minors
    cdef object lp
    cdef WorkingLp working_lp
    cdef Orbit orbit
    cdef bint has_lp
    cdef readonly Subgraphs subgraphs
    cdef readonly Budget budget
    cdef node_t[::1] nodes
    cdef unsigned char[::1] chosen
    cdef int root, current, height
    cdef public int first_entry
    cdef readonly long long most_entries
    cdef long long most_bytes, credit, floor, lp_lower, lp_bytes

    cpdef int start(self, int subgraph, long long cutoff, lp) except -1
    cdef int begin(self, int subgraph, long long cutoff) except -1 nogil
    cpdef bint run(self, long long work) except -1
    cdef int advance(self, long long work) except -1 nogil
    cdef bint solve_first(self, long long work) except -1 nogil
    cpdef long long lower(self) noexcept nogil
    @cython.locals(is_complete=bint)
    cpdef long long collect(self) noexcept nogil
    cpdef void lower_cutoff(self, long long cutoff) noexcept nogil
    cdef void _load(self, int node) noexcept nogil
    cdef bint _can_go_on(self) except -1 nogil
    cdef inline bint _is_to_branch(self, int node) noexcept nogil
    cdef int _step(self) except -1 nogil
    cdef int _branch(self, int node) except -1 nogil
    @cython.locals(is_worth_it=bint)
    cdef int _keep(self, int pivot, long long work) except -1 nogil
    @cython.locals(done=bint)
    cdef int _expand(self, int node) except -1 nogil
    @cython.locals(has_old_shares=bint)
    cdef bint _reduce(self, int node) except -1 nogil
    cdef int _solve_lp(self, int node, int start, long long target) except -1 with gil
    cdef int _split(self, int node) except -1 nogil
    cdef int _assess(self, int child, long long lower, long long target) except -1 nogil
    cdef void _descend(self, int node) noexcept nogil
    cdef void _ascend(self, int node) noexcept nogil
    cdef void _record(self, int node, long long cost) noexcept nogil
    @cython.locals(score=double, best_score=double)
    cdef int _choose_pivot(self) noexcept nogil
    cdef inline double _pull(self, int arc) noexcept nogil
