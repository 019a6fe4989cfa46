cimport cython


@cython.final
cdef class Purchases:
    cdef readonly int never
    cdef int vertex_count, element_count, size
    cdef int[::1] parts, stack, pending
    cdef unsigned char[::1] bought

    cpdef int join(self, int first, int second) noexcept nogil
    cpdef void buy(self, int element) noexcept nogil
