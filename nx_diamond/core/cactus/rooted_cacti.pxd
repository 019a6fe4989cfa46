cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.cactus.spanning_forest cimport SpanningForest

cdef packed struct node_t:
    int up
    int strength
    int stamp

cdef packed struct place_t:
    int next
    int previous

cdef packed struct contact_t:
    int vertex
    int strength


@cython.final
cdef class RootedCacti:
    cdef Graph graph
    cdef int copies, spare_ring, unused_ring
    cdef readonly int first_ring, contact_count
    cdef readonly unsigned char[::1] removed
    cdef readonly node_t[::1] nodes
    cdef readonly place_t[::1] places
    cdef contact_t[::1] contacts
    cdef long long work
    cdef Budget budget

    cdef int _plant(self, SpanningForest forest) except -1
    @cython.locals(count=int, strength=int)
    cpdef void find_contacts(self, int vertex) noexcept nogil
    cpdef void insert(self, int vertex) noexcept nogil
    cpdef void evict(self, int vertex) noexcept nogil
    cdef inline void _hang(self, int node, int up, int strength) noexcept nogil
    cpdef int evert(self, int vertex) noexcept nogil
    cdef void _turn_ring(self, int ring, int old_top, int top, int before, int after) noexcept nogil
    cdef void _close_ring(self, int first, int second, int top) noexcept nogil
    cdef void _open_ring(self, int ring, int gap) noexcept nogil
    cdef inline void _chain(self, int first, int second) noexcept nogil
