cimport cython

from nx_diamond.core.exact.states cimport States

cdef enum:
    POINTS = 96


@cython.final
cdef class Boundary:
    cdef signed char[POINTS] parents, groups, saved_parents, saved_groups
    cdef signed char[POINTS] markers, names, leaders, forks
    cdef int[POINTS] members
    cdef int fork_count

    cdef void set_base(self, States states, int state) noexcept nogil
    cdef bint glue(self, States states, int state) noexcept nogil
    cdef void write(self, States states, int kept) noexcept nogil
    cdef bint _add_marks(self, States states, int state, int shift) noexcept nogil
    cdef bint _add_link(self, int a, int b, int strength) noexcept nogil
    cdef inline int _group(self, int point) noexcept nogil
    cdef inline void _make_root(self, int point) noexcept nogil
    cdef void _trace(self, States states, int slot, int kept) noexcept nogil
    cdef void _write_link_up(self, States states, int point) noexcept nogil
    cdef long long _write_groups(self, States states, int kept) noexcept nogil
