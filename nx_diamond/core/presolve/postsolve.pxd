cimport cython

cdef packed struct entry_t:
    int label
    int partner
    int is_take


@cython.final
cdef class Postsolve:
    cdef entry_t[::1] entries
    cdef public int count

    cpdef int reserve(self, Py_ssize_t more) except -1 nogil
    cpdef void take_unless(self, int label, int partner) noexcept nogil
    cpdef void spare_unless(self, int label, int partner) noexcept nogil
    cpdef void replay(self, int first, int end, unsigned char[::1] chosen) noexcept nogil
    cdef inline void _push(self, int label, int partner, bint is_take) noexcept nogil
