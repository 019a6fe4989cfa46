cimport cython


@cython.final
cdef class UnionFind:
    cdef int[::1] parents

    cpdef int find(self, int item) noexcept nogil
    cpdef int size(self, int item) noexcept nogil
    cpdef void unite(self, int first, int second) noexcept nogil
