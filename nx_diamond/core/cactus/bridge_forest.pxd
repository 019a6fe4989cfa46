cimport cython

from nx_diamond.core.budget cimport Budget

cdef packed struct node_t:
    int label
    int parent
    int child
    int next
    int previous
    int mark


@cython.final
cdef class BridgeForest:
    cdef node_t[::1] nodes
    cdef int[::1] roots
    cdef int label_count, search_count
    cdef Budget budget

    cpdef bint connected(self, int u, int v) noexcept nogil
    cpdef int link(self, int u, int v) except -1 nogil
    cpdef int cut_path(self, int u, int v) except -1 nogil
    cdef int _meeting_point(self, int u, int v) noexcept nogil
    cdef int _cut_up_to(self, int vertex, int top) except -1 nogil
    cdef int _cut(self, int vertex) except -1 nogil
    cdef int _relabel(self, int root, int label) except -1 nogil
    cdef inline int _successor(self, int vertex) noexcept nogil
    cdef inline void _hang(self, int vertex, int parent) noexcept nogil
    cdef inline void _unhang(self, int vertex) noexcept nogil
