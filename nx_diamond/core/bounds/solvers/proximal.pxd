cimport cython

from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.bounds.cuts.cycle_pool cimport CyclePool
from nx_diamond.core.bounds.cuts.local_cuts cimport LocalCuts
from nx_diamond.core.budget cimport Budget

cdef double HALF_STEP, OVERSHOOT, CROWDING, MOVING_HALVES

cdef packed struct variable_t:
    double pull
    float centre
    float step
    float usage
    float norm

cdef packed struct traffic_t:
    float kept
    float norm

cdef double _positive(double value) noexcept nogil
cdef double _clip(double value) noexcept nogil


@cython.final
cdef class ProximalSolver:
    cdef DualValues dual
    cdef Links links
    cdef CutPool rows
    cdef LocalCuts local
    cdef variable_t[::1] variables
    cdef float[::1] low_halves, high_halves, anchor_norms
    cdef CyclePool pool
    cdef bint has_cycles
    cdef double cycle_step, overshoot
    cdef traffic_t[::1] at_links, at_vertices

    cpdef void scale_steps(self, double factor) noexcept
    cpdef int measure_prices(self) except -1
    cdef int restart(self) except -1 nogil
    cdef int _measure_prices(self) except -1 nogil
    cpdef long long work(self) noexcept nogil
    cpdef int run(self, int count, Budget budget) except -1
    cdef int _start(self, const double[::1] steps, double centre) except -1
    cdef void _start_link(self, int link) noexcept nogil
    cdef inline void _sweep_link(self, int link) noexcept nogil
    cdef int _sweep_cycles(self) except -1 nogil
    cdef inline double _move_relief(self, int link, double kept, double norm) noexcept nogil
    cdef inline void _move_fee(self, int v) noexcept nogil
    cdef void _sweep_prices(self) noexcept nogil
    cdef int _sweep_rows(self) except -1 nogil
    cdef int _sweep_local_cuts(self) except -1 nogil
    @cython.locals(place=int)
    cdef inline void _add_to_local_cut(self, Py_ssize_t cut, double change) noexcept nogil
    cdef inline double _link_load(self, int link) noexcept nogil
    cdef inline double _kept(self, int link, double step) noexcept nogil
    cdef void _recentre(self) noexcept nogil
    cdef inline void _load(self, int v, double value) noexcept nogil
    cdef inline double _half_step(self, int link) noexcept nogil
