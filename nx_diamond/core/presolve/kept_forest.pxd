cimport cython

from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules

cdef packed struct place_t:
    int root
    int depth
    int up
    int bridge_tree
    int visitor
    int contact


@cython.final
cdef class KeptForest:
    cdef Minor graph
    cdef Rules rules
    cdef place_t[::1] places
    cdef int[::1] order
    cdef int count

    cdef void enforce(self) noexcept nogil
    cdef void _grow(self, int root) noexcept nogil
    cdef void _reach(self, int vertex, int root, int depth, int up) noexcept nogil
    cdef void _open_cycle(self, int chord) noexcept nogil
    cdef void _label_bridge_trees(self) noexcept nogil
    cdef bint _fits(self, int vertex) noexcept nogil
