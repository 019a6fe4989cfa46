cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.graphs.links cimport Links

cdef int LINKS_IN_CACHE, SLOWEST_PACE, AHEAD
cdef double LONGEST

cdef packed struct vertex_t:
    long long weight
    int label
    int first
    int degree
    int simples
    int triples
    int present
    int waiting
    int logged

cdef packed struct arc_t:
    int head
    int strength
    int next
    int previous

cdef packed struct link_t:
    long long key
    int chain
    int share


@cython.final
cdef class Minor:
    cdef vertex_t[::1] vertices
    cdef arc_t[::1] arcs
    cdef link_t[::1] links
    cdef int[::1] buckets, touched, log
    cdef readonly int size, present_count, live_count, triple_count
    cdef int link_count, spare, bits, touched_count, first_touched, log_count
    cdef long long steps

    cpdef void clear(self, int links) noexcept nogil
    cpdef void add_vertex(self, int label, long long weight) noexcept nogil
    cdef bint read(self, Graph graph, const long long[::1] weights, int kind, Budget budget) except -1 nogil
    cdef void copy_shares(self, Links links) noexcept nogil
    cdef void revive(self, int vertex, int label, long long weight) noexcept nogil
    cpdef int strength(self, int u, int v) noexcept nogil
    cpdef void join(self, int u, int v, int strength, int share) noexcept nogil
    cdef void add_link(self, int u, int v, int strength, int share) noexcept nogil
    cdef void strengthen(self, int arc, int strength) noexcept nogil
    cdef void cut(self, int arc) noexcept nogil
    cpdef void delete(self, int vertex) noexcept nogil
    cpdef void contract(self, int vertex, int target) noexcept nogil
    cdef void touch(self, int vertex) noexcept nogil
    cdef void clear_log(self) noexcept nogil
    cdef int next_touched(self) noexcept nogil
    cdef int find(self, int u, int v) noexcept nogil
    cdef inline long long _key(self, long long u, long long v) noexcept nogil
    cpdef void copy_weights(self, long long[::1] by_label) noexcept nogil
    cdef bint has_room(self, int links) noexcept nogil
    cdef bint charge(self, Budget budget) except -1 nogil
    cdef inline void _attach(self, int arc, int tail, int head, int strength) noexcept nogil
    cdef inline void _detach(self, int arc) noexcept nogil
    cdef inline void _count(self, int vertex, int strength, int change) noexcept nogil
