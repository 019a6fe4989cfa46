cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.int_table cimport IntTable

cdef int AHEAD


@cython.final
cdef class Numbering:
    cdef long long[::1] hashes
    cdef IntTable table
    cdef dict index
    cdef Budget budget

    cdef bint _hash_all(self, nodes) except -1
    cdef bint _fill_table(self) except -1
    cdef Py_hash_t key(self, node) except -1
    cpdef int translate(self, const long long[::1] keys, int[::1] vertices) except -1
