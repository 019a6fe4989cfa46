cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.interrupts cimport Interrupts

cdef int NONE

cdef packed struct visit_t:
    int vertex
    int parent
    int slot
    int low
    int block
    int excess


@cython.final
cdef class Blocks:
    cdef Graph graph
    cdef int copies, size
    cdef int[::1] ranks
    cdef visit_t[::1] visits
    cdef Interrupts interrupts

    @cython.locals(has_edges=bint)
    cdef int _search_all(self) except -1
    cdef int _search(self, int root) except -1 nogil
    cdef int _reach(self, int vertex, int parent) noexcept nogil
    @cython.locals(starts=bint)
    cdef int _weigh_blocks(self) except -1
    @cython.locals(count=int)
    cdef int _label_parts(self, int[::1] vertices, int[::1] parts) except -1
    @cython.locals(count=Py_ssize_t, other=int)
    cdef Py_ssize_t _list_edges(self, int[::1] ends) except -1
    cdef inline bint _matters(self, int rank) noexcept nogil
