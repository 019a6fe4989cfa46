cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.checkpoint cimport Checkpoint
from nx_diamond.core.presolve.cover_rules cimport CoverRules
from nx_diamond.core.presolve.kept_forest cimport KeptForest
from nx_diamond.core.presolve.rules cimport Rules

cdef double LEAST_GAIN, MOST_LEFT
cdef int SPARE, MOST_GROWTH, BLOW_UP_WORK


@cython.final
cdef class Presolver:
    cdef readonly Minor graph
    cdef readonly Rules rules
    cdef readonly CoverRules cover_rules
    cdef KeptForest kept
    cdef unsigned char[::1] is_due
    cdef int[::1] due
    cdef int due_count
    cdef public object observer
    cdef bint is_observed

    @cython.locals(is_read=bint)
    cpdef bint load(self, Graph graph, const long long[::1] weights, int kind, Budget budget, Links girths=*) except -1
    cpdef int reduce_fast(self, Budget budget) except -1
    cpdef list reduce_on_trail(self, Budget budget)
    cdef bint reduce(self, Budget budget) except -1 nogil
    @cython.locals(start=Checkpoint, links=object)
    cpdef int reduce_fully(self, Budget budget) except -1
    cdef bint _is_weighted_cover(self) except -1
    @cython.locals(before=double)
    cdef int _run_rounds(self, Budget budget) except -1
    @cython.locals(vertex=int)
    cdef int _run_round(self, Budget budget) except -1
    @cython.locals(growth=int)
    cdef int _blow_up_in_rounds(self, Checkpoint checkpoint, Budget budget) except -1
    cdef int _blow_up(self, int vertex, int growth, Checkpoint checkpoint, Budget budget) except -1 nogil
    cdef bint _reduce_due(self, Budget budget) except -1 nogil
    @cython.locals(vertex=int)
    cdef bint _reduce_touched(self, Budget budget) except -1 nogil
    cdef inline void _make_due(self, int vertex) noexcept nogil
    cdef inline int _make_room(self) except -1 nogil
    cdef inline int _show(self) except -1 nogil
