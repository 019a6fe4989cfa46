cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.degree_bound cimport DegreeBound
from nx_diamond.core.presolve.kept_forest cimport KeptForest
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules
from nx_diamond.core.graphs.graph cimport Graph


@cython.final
cdef class NodePresolve:
    cdef readonly Minor graph
    cdef readonly Rules rules
    cdef KeptForest kept
    cdef DegreeBound degrees
    cdef long long floor

    cpdef bint read(self, Graph graph, const long long[::1] weights, int kind, Budget budget) except -1
    cdef bint _copy(self, Graph graph, const long long[::1] weights, int kind, Budget budget) except -1 nogil
    cdef bint _set_shares(self, Budget budget) except -1 nogil
    cdef bint reduce_below(self, long long cutoff, Budget budget) except -1 nogil
    cdef bint _reduce(self, Budget budget) except -1 nogil
