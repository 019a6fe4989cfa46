cimport cython

cdef long long WORK_BETWEEN_PAUSES


@cython.final
cdef class Interrupts:
    cdef long long work

    cdef int poll(self, long long work) except -1 nogil
