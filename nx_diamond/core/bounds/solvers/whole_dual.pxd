cimport cython

from nx_diamond.core.bounds.cuts.cycle_pool cimport CyclePool
from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.bounds.solvers.whole_cuts cimport WholeCuts
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links

cdef double LEAST_RATE


@cython.final
cdef class WholeDual:
    cdef Links links
    cdef CyclePool pool
    cdef double scale
    cdef readonly WholeCuts local
    cdef readonly long long highest
    cdef readonly int[::1] starts, members, needs
    cdef readonly long long[::1] weights, row_values, link_values, prices, fees, spare

    cpdef int mend(self, bint may_shorten, Budget budget) except -1
    @cython.locals(gain=cython.longlong, highest=cython.longlong, capacities="int[::1]")
    cpdef object gain(self, Budget budget)
    cdef long long lesser_price(self, int link) noexcept nogil
    cdef void add_to_link(self, int link, long long change) noexcept nogil
    @cython.locals(row=int)
    cpdef list steps(self)
    cdef int _round(self, DualValues dual) except -1
    cdef inline long long _whole(self, double value) noexcept nogil
    @cython.locals(share=double)
    cdef inline long long _limit(self, int link) noexcept nogil
    @cython.locals(change=cython.longlong, relief=cython.longlong, overloaded=int)
    cdef void _mend_row(self, int row) noexcept nogil
    cdef inline void _mend_link(self, int link, bint may_shorten) noexcept nogil
    cdef inline long long _room(self, int link) noexcept nogil
    @cython.locals(share=double, is_tight=bint)
    cdef void _raise_price(self, int v) noexcept nogil
    @cython.locals(ways="int[::1]", is_plain="unsigned char[::1]")
    cdef object _capacities(self)
    cdef inline void _load_row(self, int row, long long value) noexcept nogil
    cdef inline void _load_link(self, int link, long long value) noexcept nogil
