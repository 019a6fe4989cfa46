cimport cython

cdef int NONE
cdef unsigned long long GOLDEN

cdef packed struct cell_t:
    int low
    int high
    int value


@cython.final
cdef class PairTable:
    cdef cell_t[::1] cells

    cpdef int get(self, int low, int high) noexcept nogil
    cpdef void put(self, int low, int high, int value) noexcept nogil

    @cython.locals(mixed=cython.ulonglong, index=Py_ssize_t)
    cdef Py_ssize_t _locate(self, long long low, long long high) noexcept nogil
