cimport cython


@cython.final
cdef class Seeds:
    cdef int count, place
    cdef unsigned long long state

    cdef int next(self) noexcept nogil
    cdef double uniform(self) noexcept nogil
    cdef int below(self, int limit) noexcept nogil
