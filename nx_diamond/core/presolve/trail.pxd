cimport cython

cdef packed struct move_t:
    long long amount
    int step
    int first
    int second


@cython.final
cdef class Trail:
    cdef move_t[::1] moves
    cdef Py_ssize_t count

    cdef void note(self, int step, int first, int second, long long amount) noexcept nogil
