cimport cython

from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.bounds.cuts.ranks cimport Ranks
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.exact.branching.link_rows cimport LinkRows, column_t
from nx_diamond.core.exact.branching.subgraphs cimport Subgraphs
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules

cdef int SWEEPS_IN_A_ROUND, MOST_SEPARATIONS, MOST_SETTLING
cdef double STEP, LIGHTEST, HEAVIEST, DAMPING, NEARLY_TIGHT, ERROR

cdef packed struct line_t:
    double response
    int row
    int need
    int first
    int end


@cython.final
cdef class CutBound:
    cdef LinkRows link_rows
    cdef Minor graph
    cdef Rules rules
    cdef CutPool rows
    cdef Links links
    cdef Ranks ranks
    cdef Subgraphs subgraphs
    cdef object pool
    cdef int[::1] places, vertices, entries
    cdef column_t[::1] columns
    cdef line_t[::1] lines
    cdef int block, line_count, entry_count, first_rounds
    cdef double typical, value, primal

    cpdef bint warm_up(self, long long target, long long work, Budget budget) except -1
    cdef void reset(self) noexcept nogil
    cdef void count_as_removed(self, int label) noexcept nogil
    @cython.locals(separations=int, settling=int)
    cdef int solve(self, long long target, Budget budget) except -1 nogil
    cpdef long long lower(self, long long target) noexcept nogil
    cdef double removal_of(self, int label) noexcept nogil
    cdef void decide_vertices(self, long long cutoff) noexcept nogil
    cdef bint _run_round(self, long long target, Budget budget) except -1 nogil
    cdef int _separate(self, bint is_first, Budget budget) except -1 nogil
    @cython.locals(end=int)
    cdef void _write_links(self) noexcept nogil
    cdef void _read_columns(self) noexcept nogil
    cdef int _select_rows(self) except -1 nogil
    cdef void _select(self, int row) noexcept nogil
    cdef void _sweep(self) noexcept nogil
    cdef inline void _load(self, int first, int end, double value) noexcept nogil
    cdef void _evaluate(self) noexcept nogil


cdef double clip(double value) noexcept nogil
