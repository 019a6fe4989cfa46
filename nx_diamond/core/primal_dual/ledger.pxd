cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.heap cimport Heap

cdef packed struct account_t:
    double base
    int rate


@cython.final
cdef class Ledger:
    cdef readonly double clock
    cdef account_t[::1] accounts
    cdef Heap queue
    cdef Budget budget

    cdef void expect(self, int account) noexcept nogil
    cpdef double residual(self, int account) noexcept nogil
    cpdef int cheaper(self, int first, int second) noexcept nogil
    cpdef void add(self, int account, double cost) noexcept nogil
    cpdef void pay(self, int account, double amount) noexcept nogil
    cpdef void set_rate(self, int account, int rate) noexcept nogil
    cpdef void close(self, int account) noexcept nogil
    cpdef int start(self) except -1 nogil
    cpdef int next_tight(self) except -1 nogil
    cdef inline double _due(self, int account) noexcept nogil
