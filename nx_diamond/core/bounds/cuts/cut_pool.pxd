cimport cython

cdef double LEAST_VIOLATION
cdef int FIRST_CAPACITY


@cython.final
cdef class CutPool:
    cdef readonly int count
    cdef readonly int[::1] starts, members, needs
    cdef readonly double[::1] values, point, slack
    cdef readonly double depth
    cdef bint greedy

    cdef int offer(self, const int[::1] vertices, int size, int need) except -1 nogil
    cdef double _take_slack(self, const int[::1] vertices, int size) noexcept nogil
    cdef int _grow(self, int size) except -1 with gil
    cpdef void keep(self, const unsigned char[::1] kept) noexcept nogil
