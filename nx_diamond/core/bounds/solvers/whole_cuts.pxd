cimport cython

from nx_diamond.core.bounds.cuts.local_cuts cimport LocalCuts


@cython.final
cdef class WholeCuts:
    cdef readonly Py_ssize_t count
    cdef int[::1] sizes, refunds, members, joins
    cdef readonly long long[::1] values

    cdef void boost(self, long long[::1] link_values, long long highest) noexcept nogil
    @cython.locals(value=cython.longlong, cost=cython.longlong)
    cdef long long draw_on(self, long long[::1] link_values, long long[::1] spare) noexcept nogil
    cdef void give_back(self, long long[::1] link_values) noexcept nogil
    cdef void refund(self, long long[::1] spare) noexcept nogil
    cdef void _read_shapes(self, LocalCuts local) noexcept
    cdef void _add_to_links(self, Py_ssize_t cut, long long[::1] link_values, long long change) noexcept nogil
    cdef void _refund(self, Py_ssize_t cut, long long[::1] spare, long long value) noexcept nogil
    @cython.locals(cut=Py_ssize_t)
    cpdef list listed(self)
