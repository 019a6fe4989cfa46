cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.budget cimport Budget

cdef int AHEAD


@cython.final
cdef class ComponentTree:
    cdef readonly int[::1] order, parents, tops

    cdef int _build(self, Links links, Budget budget) except -1
    cdef int _top(self, int vertex) noexcept nogil
