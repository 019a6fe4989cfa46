cimport cython

from nx_diamond.core.support.bits cimport BITS

ctypedef unsigned long long set_t


@cython.final
cdef class RussianDoll:
    cdef readonly int size
    cdef readonly long long work
    cdef long long allowance
    cdef set_t witness, fixed
    cdef int need
    cdef set_t near[BITS]
    cdef set_t strong[BITS]
    cdef set_t triple[BITS]
    cdef set_t mates[BITS]
    cdef set_t before[BITS]
    cdef int ranks[BITS]

    cpdef void clear(self, long long allowance) noexcept nogil
    cpdef void join(self, int earlier, int strength) noexcept nogil
    cpdef int add(self) noexcept nogil
    cpdef int add_fixed(self) noexcept nogil
    cdef int _append(self, int rank) noexcept nogil
    cpdef set_t trim(self, int size, const int[::1] order, long long allowance) noexcept nogil
    cdef bint _is_leaf(self, int v, set_t among) noexcept nogil
    cdef bint _extend(self, set_t kept, set_t candidates, int lack) noexcept nogil
    @cython.locals(found=bint)
    cdef bint _take(self, int v, set_t kept, set_t candidates, int lack) noexcept nogil
    cdef void _close_cycles(self, int v, set_t kept) noexcept nogil
    cdef set_t _filter(self, int v, set_t kept, set_t candidates) noexcept nogil
    cdef set_t _bridge_tree(self, int start, set_t goals, set_t kept) noexcept nogil
    cdef inline set_t _bridges(self, int v) noexcept nogil
