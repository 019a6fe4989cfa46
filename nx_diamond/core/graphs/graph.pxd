cimport cython

from nx_diamond.core.budget cimport Budget


@cython.final
cdef class Graph:
    cdef readonly int vertex_count, edge_count
    cdef readonly int[::1] offsets, neighbours
    cdef Budget budget

    cdef int _list_edges(self, int[::1] ends) except -1
    cdef int _count(self, const int[::1] ends) except -1
    cdef int _scatter(self, const int[::1] ends, int[::1] cursor, int[::1] unsorted) except -1
    cdef int _sort(self, const int[::1] unsorted, int[::1] cursor) except -1
