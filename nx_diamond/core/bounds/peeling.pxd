cimport cython

from nx_diamond.core.bounds.dual cimport Dual
from nx_diamond.core.bounds.links cimport Links
from nx_diamond.core.bounds.nesting cimport Nesting
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.structures.heap cimport Heap

cdef double LEAST_RATE
cdef int HEAP_WORK

cdef packed struct account_t:
    double rate
    double slack


@cython.final
cdef class Peeling:
    cdef Dual dual
    cdef Links links
    cdef account_t[::1] accounts
    cdef int[::1] order
    cdef int left, passed_on
    cdef double clock

    cdef int _open_accounts(self, Budget budget) except -1
    cdef int _raise(self, Heap heap, Budget budget) except -1
    cdef void _leave(self, int vertex) noexcept nogil
    cdef int _pass_on(self, Budget budget) except -1 nogil
    cdef int _skip_losses(self, Nesting nesting, Budget budget) except -1
