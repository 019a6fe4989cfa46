cimport cython

from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules

cdef int MOST_TIES, MOST_SETS, MOST_LINKS_TO_SCAN, MOST_CONFINING, MOST_AROUND, EXTRA_LINKS
cdef int TIED, CONFINING

cdef packed struct mark_t:
    long long stamp
    int value


@cython.final
cdef class CoverRules:
    cdef Minor graph
    cdef Rules rules
    cdef mark_t[::1] marks
    cdef int[::1] queue
    cdef bint makes_structions
    cdef long long stamp
    cdef int cursor, size, heavy_count
    cdef readonly int label_count
    cdef int[::1] members, labels, homes, sets
    cdef long long[::1] set_weights

    cdef void apply(self, int vertex) noexcept nogil
    cdef bint blow_up(self, int vertex, int growth) noexcept nogil
    cdef int _free_place(self) noexcept nogil
    cdef bint _merge_twin(self, int vertex) noexcept nogil
    cdef bint _has_same_ties(self, int vertex, int other) noexcept nogil
    cdef bint _is_unconfined(self, int vertex) noexcept nogil
    cdef void _confine(self, int vertex) noexcept nogil
    @cython.locals(surplus=cython.longlong, outside=cython.longlong, way_out=int)
    cdef int _way_out(self, int child) noexcept nogil
    cdef bint _read_neighbours(self, int vertex) noexcept nogil
    @cython.locals(count=int, rivals=int, is_huge=bint)
    cdef bint _find_heavy_sets(self, int vertex, int growth) noexcept nogil
    @cython.locals(growth=int)
    cdef int _link_growth(self) noexcept nogil
    cdef void _replace_by_sets(self, int vertex) noexcept nogil
    cdef inline int _mark_of(self, int vertex) noexcept nogil
    cdef inline void _mark(self, int vertex, int value) noexcept nogil
    cdef inline bint _has_only_ties(self, int vertex) noexcept nogil
