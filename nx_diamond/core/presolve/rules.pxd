cimport cython

from nx_diamond.core.graphs.minor cimport Minor

cdef int MOST_LINKS_TO_COMPARE

cdef packed struct removal_t:
    int label
    int unless


@cython.final
cdef class Rules:
    cdef Minor graph
    cdef removal_t[::1] removals
    cdef int removal_count
    cdef readonly long long paid

    cdef void restart(self) noexcept nogil
    cdef void pay(self, long long cost) noexcept nogil
    cdef void remove(self, int vertex) noexcept nogil
    cdef void keep(self, int vertex) noexcept nogil
    cdef void keep_with_dominated(self, int pivot) noexcept nogil
    cdef void apply(self, int vertex) noexcept nogil
    cdef bint _can_replace(self, int vertex, int other) noexcept nogil
    cdef void _note(self, int vertex, int unless) noexcept nogil
    cdef void _settle_kept(self, int vertex) noexcept nogil
    cdef void _merge(self, int vertex, int other) noexcept nogil
    cdef void _settle_triples(self, int vertex) noexcept nogil
    cdef bint _fits_without(self, int vertex, int other) noexcept nogil
    cdef void _transfer(self, int vertex, int neighbour) noexcept nogil
    cdef void _fold(self, int vertex) noexcept nogil
    cdef bint _bypass(self, int vertex) noexcept nogil
    cdef void _double_last_simple(self, int vertex) noexcept nogil
