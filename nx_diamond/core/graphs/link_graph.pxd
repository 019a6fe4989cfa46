cimport cython

from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.int_table cimport IntTable

cdef int HUB_SLOTS

cdef packed struct vertex_t:
    int first
    int end
    int links
    int touched

cdef packed struct slot_t:
    int target
    int twin
    int label


@cython.final
cdef class LinkGraph:
    cdef readonly int vertex_count, link_count
    cdef vertex_t[::1] vertices
    cdef slot_t[::1] slots
    cdef IntTable hub_links
    cdef int[::1] touched
    cdef int touched_count
    cdef Budget budget

    cdef int _lay_out(self, Graph graph) except -1
    cdef int _link_edges(self, Graph graph, int label, int[::1] cursor) except -1
    cdef void expect(self, int slot) noexcept nogil
    cpdef bint has(self, int vertex) noexcept nogil
    cpdef int links(self, int vertex) noexcept nogil
    cpdef int first_slot(self, int vertex) noexcept nogil
    cpdef int next_slot(self, int slot) noexcept nogil
    cpdef int target(self, int slot) noexcept nogil
    cpdef int twin(self, int slot) noexcept nogil
    cpdef int label(self, int slot) noexcept nogil
    cpdef void relabel(self, int slot, int label) noexcept nogil
    cpdef int find(self, int u, int v) noexcept nogil
    cpdef void attach(self, int u, int u_slot, int v, int v_slot, int label) noexcept nogil
    cpdef void detach(self, int slot) noexcept nogil
    cpdef void remove(self, int vertex) noexcept nogil
    cpdef int pop_touched(self) noexcept nogil
    cdef inline void _fill(self, int vertex, int slot, int target, int twin, int label) noexcept nogil
    cdef inline void _vacate(self, int vertex, int slot) noexcept nogil
    cdef inline int _width(self, int vertex) noexcept nogil
    cdef inline long long _pair(self, long long u, long long v) noexcept nogil
