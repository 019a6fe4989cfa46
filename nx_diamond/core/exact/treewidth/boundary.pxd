cimport cython

from nx_diamond.core.exact.treewidth.slots cimport GLUED_POINTS
from nx_diamond.core.exact.treewidth.states cimport States


@cython.final
cdef class Boundary:
    cdef signed char[GLUED_POINTS] parents, groups, saved_parents, saved_groups
    cdef signed char[GLUED_POINTS] markers, names, leaders, forks
    cdef int[GLUED_POINTS] members
    cdef int fork_count, openings

    cdef void set_base(self, States states, int state) noexcept nogil
    cdef bint glue(self, States states, int state) noexcept nogil
    cdef void write(self, States states, int kept) noexcept nogil
    @cython.locals(a=int, b=int)
    cdef bint _add_marks(self, States states, int state, int shift) noexcept nogil
    cdef bint _add_link(self, int a, int b, int strength) noexcept nogil
    cdef inline int _group(self, int point) noexcept nogil
    cdef inline void _make_root(self, int point) noexcept nogil
    @cython.locals(point=int, root=int)
    cdef void _trace(self, States states, int slot, int kept) noexcept nogil
    cdef void _write_link_up(self, States states, int point) noexcept nogil
    @cython.locals(pairs=cython.longlong)
    cdef long long _write_groups(self, States states, int kept) noexcept nogil
