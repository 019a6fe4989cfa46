cimport cython

from nx_diamond.core.exact.states cimport States

cdef enum:
    POINTS = 64


@cython.final
cdef class Host:
    cdef signed char[POINTS] parents, leaders, trees, joined
    cdef long long[POINTS] ways

    cdef void read(self, States states, int state) noexcept nogil
    cdef bint contains(self, States states, int state) noexcept nogil
    cdef bint _place_fork(self, int fork, int a, int b, int c, int kept) noexcept nogil
    cdef bint _cross(self, int first, int second) noexcept nogil
