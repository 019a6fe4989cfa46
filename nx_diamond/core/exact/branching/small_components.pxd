cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.branch_and_reduce cimport BranchAndReduce
from nx_diamond.core.exact.branching.subgraphs cimport Subgraphs
from nx_diamond.core.graphs.minor cimport Minor

cdef int MOST_SIZE, WORK_FOR_AN_EDGE


@cython.final
cdef class SmallComponents:
    cdef Minor graph
    cdef Subgraphs subgraphs
    cdef BranchAndReduce search
    cdef Budget budget
    cdef const long long[::1] weights
    cdef const int[::1] ends, vertex_starts, edge_starts
    cdef readonly unsigned char[::1] is_solved, chosen
    cdef int kind

    cpdef int solve_all(self) except -1
    cdef bint _solve(self, int component) except -1 nogil
