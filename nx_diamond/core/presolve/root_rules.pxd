cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.interrupts cimport Interrupts
from nx_diamond.core.graphs.link_graph cimport LinkGraph

cdef int NONE, TRIPLE, NARROW, FEW_LINKS
cdef double SHRINK


@cython.final
cdef class Reducer:
    cdef Graph source
    cdef LinkGraph graph
    cdef int copies, choice_count, tie_count
    cdef double[::1] weights, paid
    cdef int[::1] choices, partners, tied
    cdef Interrupts interrupts

    cdef int _reduce_all(self) except -1
    cdef int _add_parallel_edges(self) except -1 nogil
    @cython.locals(weak=int)
    cdef void _reduce(self, int vertex) noexcept nogil
    cdef void _bypass(self, int vertex) noexcept nogil
    cdef bint _outweighs_tied(self, int vertex) noexcept nogil
    cdef void _fold(self, int vertex, int partner) noexcept nogil
    @cython.locals(spared=int)
    cdef bint _is_dominated(self, int vertex, int partner) noexcept nogil
    cdef void _take(self, int vertex, int unless) noexcept nogil
    cdef void _strengthen(self, int slot, int strength) noexcept nogil
    cdef inline int _width(self, int vertex) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef Py_ssize_t _list_edges(self, int[::1] ends) except -1


cpdef int replay(const int[::1] choices, const int[::1] partners, unsigned char[::1] removed) except -1
