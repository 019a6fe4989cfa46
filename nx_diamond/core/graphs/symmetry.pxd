cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.support.int_table cimport IntTable
from nx_diamond.core.support.union_find cimport UnionFind

cdef int WORK_TO_BEGIN

cdef packed struct level_t:
    long long colour
    int rounds
    long long checksum


@cython.final
cdef class Orbit:
    cdef Minor graph
    cdef Budget budget
    cdef UnionFind classes
    cdef IntTable firsts
    cdef level_t[::1] levels
    cdef int[::1] counts, sources
    cdef long long[::1] start, colours, saved, before
    cdef int pivot, size, depth, commonest
    cdef long long limit, checksum

    cpdef bint holds(self, int vertex) noexcept nogil
    cdef int _search(self) except -1 nogil
    cdef bint _walk_first_path(self) except -1 nogil
    cdef bint _follow(self, int image) except -1 nogil
    cdef bint _matches(self, int level, int vertex) except -1 nogil
    cdef bint _is_automorphism(self) noexcept nogil
    cdef int _refine_fully(self) except -1 nogil
    cdef void _refine(self) noexcept nogil
    cdef int _count_colours(self) noexcept nogil
    cdef void _copy(self, const long long[::1] source, long long[::1] target) noexcept nogil
    cdef bint _goes_on(self) except -1 nogil
