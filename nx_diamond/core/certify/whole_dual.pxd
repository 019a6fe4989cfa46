cimport cython

cdef long long HIGHEST
cdef int MOST_GIRTH


@cython.final
cdef class WholeDual:
    cdef int[::1] lows, highs, starts, members, needs
    cdef long long[::1] limits, link_values, row_values, spare
    cdef object prices, is_tie

    cdef int _mend(self) except -1
    @cython.locals(change=cython.longlong, relief=cython.longlong, overloaded=int)
    cdef void _mend_row(self, int row) noexcept nogil
    cdef void _mend_link(self, int link) noexcept nogil
    cdef inline void _load_row(self, int row, long long value) noexcept nogil
    cdef inline void _load_link(self, int link, long long value) noexcept nogil
