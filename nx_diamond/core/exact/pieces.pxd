cimport cython

from nx_diamond.core.exact.minor cimport Minor

cdef packed struct piece_t:
    int first_member
    int end_member
    int first_tie
    int end_tie

cdef packed struct member_t:
    long long weight
    int label
    int chosen

cdef packed struct tie_t:
    int u
    int v
    int strength
    int share


@cython.final
cdef class Pieces:
    cdef Minor graph
    cdef piece_t[::1] pieces
    cdef member_t[::1] members
    cdef tie_t[::1] ties
    cdef int[::1] places, queue
    cdef readonly int count

    cdef int push(self, const int[::1] vertices, int start, int end) except -1 nogil
    cdef int push_components(self) except -1 nogil
    cpdef int link_count(self, int piece) noexcept nogil
    cpdef void load(self, int piece, Minor graph) noexcept nogil
    cpdef int size(self, int piece) noexcept nogil
    cpdef int label(self, int piece, int place) noexcept nogil
    cpdef void reweigh(self, int piece, const long long[::1] by_label) noexcept nogil
    cpdef object list_members(self, int piece)
    cpdef object list_ties(self, int piece)
    cdef void unmark(self, int piece, int[::1] by_label) noexcept nogil
    cdef void mark_chosen(self, int piece, int[::1] by_label) noexcept nogil
    cdef void choose_marked(self, int piece, const int[::1] by_label) noexcept nogil
    @cython.locals(stored=cython.longlong)
    cdef long long bytes_above(self, int height) noexcept nogil
    cdef int _add_member(self, int vertex) except -1 nogil
