cimport cython

from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.support.random_bits cimport RandomBits

cdef int MOST_MEMBERS, MOST_JOINS, MOST_SLOPE, MOST_CANDIDATES, FIRST_CAPACITY
cdef double NEARLY_REMOVED, NOISE, LEAST_DEPTH

cdef packed struct local_cut_t:
    int size
    int slope
    double value

cdef int pairs(int count) noexcept nogil


@cython.final
cdef class LocalCuts:
    cdef Links links
    cdef CutPool rows
    cdef RandomBits random
    cdef readonly Py_ssize_t count, join_count
    cdef long long tried
    cdef int work
    cdef readonly local_cut_t[::1] cuts
    cdef readonly int[::1] members, joins
    cdef readonly float[::1] low_halves, high_halves, boosts
    cdef int[::1] candidates
    cdef double[::1] costs

    cpdef int member(self, Py_ssize_t cut, int place) noexcept nogil
    cdef int join(self, Py_ssize_t cut, int place) noexcept nogil
    cpdef bint extend(self, int place, int vertex) noexcept nogil
    cpdef int close(self, int size, int slope, double value) except -1 nogil
    cdef void clear(self) noexcept nogil
    cpdef int drop_idle(self) except -1
    cpdef int separate(self, Budget budget) except -1
    @cython.locals(size=int, slope=int, place=int, best_size=int, best_slope=int, violation=double)
    cdef int _search(self, int seed) except -1 nogil
    @cython.locals(first=int, end=int, count=int)
    cdef int _gather(self, int seed) noexcept nogil
    cdef int _cheapest(self, int count) noexcept nogil
    @cython.locals(left=int)
    cdef int _narrow(self, int count, int member) noexcept nogil
    cdef inline double _kept(self, int link) noexcept nogil
    cdef int _grow(self) except -1 with gil
