cimport cython

from nx_diamond.core.cactus.rooted_cacti cimport RootedCacti

cdef int STAMP_LIMIT

cdef packed struct step_t:
    int node
    int walker
    int onward
    int joiner

cdef packed struct walker_t:
    int strength
    int last
    int joined
    int sibling
    int waiting


@cython.final
cdef class TreePaths:
    cdef RootedCacti forest
    cdef step_t[::1] steps
    cdef walker_t[::1] walkers
    cdef readonly int step_count, walker_count, blocker_count
    cdef int base

    @cython.locals(count=int)
    cpdef void start(self, int vertex) noexcept nogil
    @cython.locals(done=int, spare=int, step=int, count=int)
    cpdef bint walk(self, int most_steps) noexcept nogil
    cdef inline void _tread(self, int step, int node, int walker) noexcept nogil
    cdef inline void _join(self, int walker, int step) noexcept nogil
