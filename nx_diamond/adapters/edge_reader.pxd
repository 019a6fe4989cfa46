cimport cython

from nx_diamond.adapters.numbering cimport Numbering
from nx_diamond.core.budget cimport Budget

cdef int BATCH, FIRST_CAPACITY


@cython.final
cdef class EdgeReader:
    cdef Numbering numbering
    cdef long long[::1] keys
    cdef bint one_way
    cdef set loop_keys
    cdef Py_ssize_t size, most
    cdef readonly Py_ssize_t dropped
    cdef Budget budget

    cdef int _read_list(self, Py_hash_t u, neighbours) except -1
    cdef int _read_dict(self, Py_hash_t u, dict neighbours) except -1
    cdef int _read_bundles(self, Py_hash_t u, bundles) except -1
    cdef inline int _add(self, Py_hash_t u, Py_hash_t v, Py_ssize_t copies) except -1
