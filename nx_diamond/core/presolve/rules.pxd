cimport cython

from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.postsolve cimport Postsolve
from nx_diamond.core.presolve.trail cimport Trail

cdef int MOST_LINKS_TO_COMPARE
cdef long long LOW_HALF


@cython.final
cdef class Rules:
    cdef Minor graph
    cdef readonly Postsolve postsolve
    cdef readonly long long paid, high_paid, low_paid
    cdef readonly long long[::1] counts
    cdef bint is_infeasible
    cdef public Trail trail

    cdef void restart(self) noexcept nogil
    cdef void tally(self, long long cost) noexcept nogil
    cdef void pay(self, long long cost) noexcept nogil
    cdef inline void note(self, int step, int first, int second, long long amount) noexcept nogil
    cdef void remove(self, int vertex) noexcept nogil
    cdef void keep(self, int vertex) noexcept nogil
    cdef void keep_with_dominated(self, int pivot) noexcept nogil
    cdef void apply(self, int vertex) noexcept nogil
    cdef bint _can_replace(self, int vertex, int other) noexcept nogil
    cdef void _take_unless(self, int vertex, int partner) noexcept nogil
    cdef void _settle_kept(self, int vertex) noexcept nogil
    cdef void _merge(self, int vertex, int other) noexcept nogil
    cdef void _settle_triples(self, int vertex) noexcept nogil
    cdef bint _remove_dominating(self, int vertex) noexcept nogil
    cdef bint _fits_without(self, int vertex, int other) noexcept nogil
    cdef bint _outweighs_tied(self, int vertex) noexcept nogil
    cdef void _remove_tied(self, int vertex) noexcept nogil
    @cython.locals(is_tied=bint)
    cdef bint _is_simplicial(self, int vertex) noexcept nogil
    cdef void _transfer(self, int vertex) noexcept nogil
    cdef void _fold(self, int vertex) noexcept nogil
    cdef bint _bypass(self, int vertex) noexcept nogil
    cdef void _note_bypass(self, int vertex, int arc) noexcept nogil
    cdef void _double_last_simple(self, int vertex) noexcept nogil
