cimport cython

cdef int ARITY

cdef packed struct entry_t:
    double key
    int item


@cython.final
cdef class Heap:
    cdef readonly int size
    cdef entry_t[::1] entries
    cdef int[::1] places

    cpdef void push(self, int item, double key) noexcept nogil
    cpdef int top(self) noexcept nogil
    cpdef double top_key(self) noexcept nogil
    cpdef void pop(self) noexcept nogil
    cpdef void raise_top(self, double key) noexcept nogil
    cpdef void lower(self, int item, double key) noexcept nogil
    cdef void _rise(self, Py_ssize_t index, int item, double key) noexcept nogil
    cdef void _sink(self, Py_ssize_t index, int item, double key) noexcept nogil
    cdef inline void _put(self, Py_ssize_t index, int item, double key) noexcept nogil
