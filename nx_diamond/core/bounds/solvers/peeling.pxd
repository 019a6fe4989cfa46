cimport cython

from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.solvers.component_tree cimport ComponentTree
from nx_diamond.core.budget cimport Budget

cdef double LEAST_RATE, EARLIEST
cdef int DROPPED_BITS, BUCKET_COUNT, AHEAD

cdef packed struct balance_t:
    double rate
    double slack
    int behind


@cython.final
cdef class Peeling:
    cdef DualValues dual
    cdef Links links
    cdef balance_t[::1] balances
    cdef int[::1] buckets, order
    cdef int left, passed_on
    cdef double clock

    cdef int _open_balances(self, Budget budget) except -1
    cdef int _raise(self, Budget budget) except -1
    cdef bint _queue(self, int v, int current) noexcept nogil
    cdef int _empty(self, int bucket) noexcept nogil
    cdef void _leave(self, int vertex) noexcept nogil
    cdef int _pass_on(self, Budget budget) except -1 nogil
    cdef int _skip_losses(self, ComponentTree tree, Budget budget) except -1
