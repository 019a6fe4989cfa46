cimport cython

from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.bounds.cuts.cycle_pool cimport CyclePool
from nx_diamond.core.bounds.cuts.local_cuts cimport LocalCuts
from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.bounds.solvers.proximal cimport ProximalSolver
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.working_lp cimport WorkingLp
from nx_diamond.core.graphs.links cimport Links

cdef double MOST_SPARE
cdef int WORK_TO_BEGIN


@cython.final
cdef class LpCarrier:
    cdef WorkingLp lp
    cdef Links links
    cdef DualValues dual
    cdef CutPool rows
    cdef CyclePool pool
    cdef LocalCuts local
    cdef ProximalSolver solver
    cdef int[::1] numbers, scratch
    cdef float[::1] values
    cdef Py_ssize_t number_count, value_count

    @cython.locals(work=cython.longlong)
    cpdef int load(self, saved, int first_entry, Budget budget) except -1
    @cython.locals(lists=Py_ssize_t, labels=Py_ssize_t)
    cpdef object save(self, Budget budget)
    cdef void _save_vertex(self, int v) noexcept nogil
    cdef void _load_vertex(self) noexcept nogil
    cdef void _save_link(self, int link) noexcept nogil
    cdef void _start_link(self, int link) noexcept nogil
    @cython.locals(link=int)
    cdef void _load_link(self) noexcept nogil
    cdef void _save_row(self, int row) noexcept nogil
    cdef int _load_row(self, int need) except -1 nogil
    @cython.locals(u=int, v=int)
    cdef void _save_cycle(self, int cycle) noexcept nogil
    @cython.locals(is_broken=bint)
    cdef int _load_cycle(self) except -1 nogil
    cdef void _save_local_cut(self, Py_ssize_t cut) noexcept nogil
    @cython.locals(size=int)
    cdef int _load_local_cut(self, int slope) except -1 nogil
    cdef bint _write_cycle(self, int size) noexcept nogil
    cdef inline void _put_number(self, int number) noexcept nogil
    cdef inline void _put_value(self, double value) noexcept nogil
    cdef inline int _number(self) noexcept nogil
    cdef inline double _value(self) noexcept nogil
    cdef inline int _place(self) noexcept nogil
