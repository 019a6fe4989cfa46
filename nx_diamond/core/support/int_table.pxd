cimport cython

cdef unsigned long long GOLDEN

cdef packed struct cell_t:
    long long key
    int value


@cython.final
cdef class IntTable:
    cdef cell_t[::1] cells

    cpdef int get(self, long long key) noexcept nogil
    cpdef void put(self, long long key, int value) noexcept nogil
    cpdef void clear(self) noexcept nogil
    cdef void expect(self, long long key) noexcept nogil
    cdef inline Py_ssize_t _locate(self, long long key) noexcept nogil
    cdef inline Py_ssize_t _home(self, unsigned long long key) noexcept nogil
