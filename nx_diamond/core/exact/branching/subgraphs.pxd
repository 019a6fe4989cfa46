cimport cython

from nx_diamond.core.graphs.blocks cimport Blocks
from nx_diamond.core.graphs.minor cimport Minor

cdef packed struct span_t:
    int first_member
    int end_member
    int first_link
    int end_link

cdef packed struct member_t:
    long long weight
    int label
    int chosen

cdef packed struct link_t:
    int u
    int v
    int strength
    int share


@cython.final
cdef class Subgraphs:
    cdef Minor graph
    cdef span_t[::1] spans
    cdef member_t[::1] members
    cdef link_t[::1] links
    cdef int[::1] places, queue
    cdef readonly int count

    cdef int push(self, const int[::1] vertices, int start, int end) except -1 nogil
    cdef int store_first(self) except -1 nogil
    cpdef int push_blocks(self, Blocks blocks) except -1
    cpdef int push_components(self) except -1 nogil
    cpdef int link_count(self, int entry) noexcept nogil
    cpdef void load(self, int entry, Minor graph) noexcept nogil
    cpdef int size(self, int entry) noexcept nogil
    cpdef int label(self, int entry, int place) noexcept nogil
    cpdef void reweigh(self, int entry, const long long[::1] by_label) noexcept nogil
    cpdef object list_members(self, int entry)
    cpdef object list_links(self, int entry)
    cdef void unmark(self, int entry, unsigned char[::1] by_label) noexcept nogil
    cdef void mark_chosen(self, int entry, unsigned char[::1] by_label) noexcept nogil
    cdef void choose_marked(self, int entry, const unsigned char[::1] by_label) noexcept nogil
    @cython.locals(stored=cython.longlong)
    cdef long long bytes_above(self, int height) noexcept nogil
    cdef int _add_member(self, int vertex) except -1 nogil
