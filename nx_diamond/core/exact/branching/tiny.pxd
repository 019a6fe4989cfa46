cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.branch_and_reduce cimport BranchAndReduce
from nx_diamond.core.exact.branching.subgraphs cimport Subgraphs
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.presolver cimport Presolver

cdef int MOST_VERTICES, MOST_EDGES, MOST_WORK
cdef double LARGEST_WEIGHT


@cython.final
cdef class TinySearch:
    cdef Budget budget
    cdef Presolver presolver
    cdef Minor graph
    cdef Subgraphs subgraphs
    cdef BranchAndReduce search
    cdef long long[::1] weights

    @cython.locals(is_solved=bint)
    cpdef solve(self, Graph graph, const double[::1] weights, int kind, record)
    cdef bint _take_weights(self, const double[::1] weights) except -1
    @cython.locals(edges=int)
    cdef tuple _presolve(self, int kind)
