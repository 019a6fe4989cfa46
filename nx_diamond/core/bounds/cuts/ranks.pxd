cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.cuts.russian_doll cimport RussianDoll
from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.random_bits cimport RandomBits

cdef int CAPACITY, WINDOW, FEW_LINKS
cdef double LEAST_FUSSINESS, FUSSINESS_RANGE, NOISE, HOPELESS, SEED_PULL


@cython.final
cdef class Ranks:
    cdef Links links
    cdef CutPool rows
    cdef RandomBits random
    cdef int cursor, most_size
    cdef RussianDoll subgraph
    cdef int[::1] places, vertices, order, members
    cdef public int[::1] most_members
    cdef unsigned char[::1] is_fixed
    cdef double[::1] pulls
    cdef int count, work
    cdef readonly long long tried

    cpdef int separate(self, Budget budget, int allowance) except -1
    cdef int _list_seeds(self) noexcept nogil
    cdef int _grow(self, int allowance) except -1 nogil
    cdef int _choose(self, double fussiness) noexcept nogil
    cdef int _add(self, int place) noexcept nogil
    cdef void _add_fixed_neighbours(self, int u) noexcept nogil
    cdef int _place(self, int vertex) noexcept nogil
    cdef void _look_ahead(self, int place) noexcept nogil
    cdef int _offer(self, int size, int need, int allowance) except -1 nogil
