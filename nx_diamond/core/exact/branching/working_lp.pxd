cimport cython

from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.bounds.cuts.cycle_pool cimport CyclePool
from nx_diamond.core.bounds.cuts.ranks cimport Ranks
from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.bounds.solvers.proximal cimport ProximalSolver
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules

cdef int STAYS, MAY_GO
cdef double STEP, KEPT_STEP, CYCLE_STEP, LIGHTEST, HEAVIEST, FORBIDDING, FIRST_POINT
cdef double SHARE_WITH_CYCLES, SINGLE_ERROR


@cython.final
cdef class WorkingLp:
    cdef Rules rules
    cdef Minor graph
    cdef readonly Links links
    cdef readonly DualValues dual
    cdef readonly CutPool rows
    cdef readonly CyclePool pool
    cdef readonly ProximalSolver solver
    cdef readonly Ranks ranks
    cdef readonly long long[::1] whole_weights
    cdef readonly bint has_cycles
    cdef int[::1] places, labels, vertices, link_of, cursors
    cdef int shift, label_count
    cdef double typical

    cdef void read_graph(self, int first_entry) noexcept nogil
    cdef int label(self, int place) noexcept nogil
    cdef int link_between(self, int u, int v) noexcept nogil
    cdef double removal_of(self, int label) noexcept nogil
    cpdef double point_cost(self) noexcept
    cpdef void decide_vertices(self, const long long[::1] spare, long long gap) noexcept
    @cython.locals(count=int)
    cdef void _place_vertices(self, int first_entry) noexcept nogil
    cdef void _weigh(self, int v, long long weight) noexcept nogil
    cdef inline long long _scaled(self, long long weight) noexcept nogil
    @cython.locals(end=int)
    cdef void _write_links(self) noexcept nogil
    cdef inline void _add_link(self, int u, int v, int arc) noexcept nogil
    cdef void _share_with_cycles(self) noexcept nogil
    @cython.locals(shortest=int, length=int)
    cdef void _share_by_girths(self) noexcept nogil
    cdef inline int _length(self, int link) noexcept nogil
