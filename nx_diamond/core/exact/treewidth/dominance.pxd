cimport cython

from nx_diamond.core.exact.treewidth.slots cimport STATE_POINTS
from nx_diamond.core.exact.treewidth.states cimport States


@cython.final
cdef class Host:
    cdef signed char[STATE_POINTS] parents, leaders, trees, joined
    cdef long long[STATE_POINTS] ways

    cdef void read(self, States states, int state) noexcept nogil
    @cython.locals(used=cython.longlong)
    cdef bint contains(self, States states, int state) noexcept nogil
    cdef bint _place_fork(self, int fork, int a, int b, int c, int kept) noexcept nogil
    cdef bint _cross(self, int first, int second) noexcept nogil
