cimport cython

from nx_diamond.core.heuristics.tree_paths cimport TreePaths
from nx_diamond.core.cactus.rooted_cacti cimport RootedCacti

cdef int NOTHING, IMPOSSIBLE, MOST_STEPS, RING_SAMPLE
cdef unsigned int MIX

cdef packed struct choice_t:
    double price
    int first
    int second

cdef packed struct branch_t:
    int none
    int single
    int any
    int loose
    int gone


@cython.final
cdef class Evictions:
    cdef RootedCacti forest
    cdef TreePaths paths
    cdef const double[::1] weights
    cdef choice_t[::1] choices
    cdef branch_t[::1] branches
    cdef readonly int[::1] victims
    cdef int[::1] pending
    cdef readonly int victim_count
    cdef int choice_count
    cdef unsigned int salt
    cdef double noise
    cdef readonly double price
    cdef long long work

    @cython.locals(arrived=bint)
    cpdef bint choose(self, int vertex, double limit, int most_steps, unsigned int salt) noexcept nogil
    cdef int _choose_in_trees(self, int choice, double limit) noexcept nogil
    @cython.locals(simple=bint)
    cdef int _climb(self, int walker) noexcept nogil
    @cython.locals(is_simple=bint, count=int)
    cdef inline int _pass_path(self, int walker, int step, int last) noexcept nogil
    @cython.locals(is_end=bint)
    cdef void _pass_ring(self, int walker, int step) noexcept nogil
    @cython.locals(price=double, least=double)
    cdef int _cheapest_gap(self, int ring, bint top_too) noexcept nogil
    cdef inline void _merge(self, int walker, int other) noexcept nogil
    @cython.locals(bits=cython.uint)
    cdef inline double _price(self, int vertex) noexcept nogil
    cdef inline int _evict(self, int vertex, double price, int choice) noexcept nogil
    cdef inline int _both(self, int first, int second) noexcept nogil
    cdef inline int _better(self, int first, int second) noexcept nogil
    cdef inline int _improve(self, int choice, int first, int second) noexcept nogil
    @cython.locals(depth=int)
    cdef void _unpack(self, int choice) noexcept nogil
