cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.support.random_bits cimport RandomBits

cdef int MOST_CANDIDATES
cdef double NOISE


@cython.final
cdef class Cliques:
    cdef Links links
    cdef CutPool rows
    cdef RandomBits random
    cdef readonly long long tried
    cdef int[::1] clique, candidates
    cdef int work

    @cython.locals(found=bint)
    cpdef int separate(self, Budget budget, int least_need=*) except -1
    cdef int _gather(self, int seed, int strength) noexcept nogil
    cdef int _grow(self, int seed, int strength, int least_size) noexcept nogil
    cdef int _choose(self, int count) noexcept nogil
