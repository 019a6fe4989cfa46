cimport cython

from nx_diamond.core.exact.branching.degree_bound cimport DegreeBound
from nx_diamond.core.graphs.minor cimport Minor

cdef double HALF_STEP

cdef packed struct column_t:
    double centre
    double pull
    double step
    double spare
    double price
    double room
    double usage
    double norm
    int vertex
    int removed
    int cursor

cdef packed struct link_row_t:
    double value
    double low_half
    double high_half
    double load
    double step
    double response
    int low
    int high


@cython.final
cdef class LinkRows:
    cdef DegreeBound degrees
    cdef Minor graph
    cdef int[::1] places
    cdef column_t[::1] columns
    cdef link_row_t[::1] rows, resting
    cdef int bits, count
    cdef double magnitude

    @cython.locals(room=double)
    cdef void read(self, double least_step) noexcept nogil
    cdef void load(self) noexcept nogil
    cdef void sweep(self) noexcept nogil
    cdef double evaluate(self) noexcept nogil
    cdef inline void _add(self, int low, int high, int arc, double least_step) noexcept nogil
    @cython.locals(home=int)
    cdef inline int _home(self, int low, int high) noexcept nogil
    cdef inline void _pull(self, int place, double value) noexcept nogil


cdef double positive(double value) noexcept nogil
cdef double clip(double value) noexcept nogil
