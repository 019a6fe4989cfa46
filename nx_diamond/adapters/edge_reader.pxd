cimport cython

from nx_diamond.core.interrupts cimport Interrupts

cdef int FIRST_CAPACITY, WORK_PER_LOOKUP


@cython.final
cdef class EdgeReader:
    cdef int[::1] ends
    cdef Py_ssize_t size
    cdef dict index
    cdef Interrupts interrupts

    cdef inline int _vertex(self, node) except? -1
    cdef inline int _add(self, int u, int v, Py_ssize_t copies) except -1
