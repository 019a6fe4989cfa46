cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.solvers.component_tree cimport ComponentTree
from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.budget cimport Budget

cdef double ROUNDING_ERROR, HIGHEST_VALUE

cdef double clean(double value) noexcept nogil


@cython.final
cdef class DualValues:
    cdef readonly Links links
    cdef readonly CutPool rows
    cdef readonly double[::1] weights, prices, link_values
    cdef double[::1] spare
    cdef double total, magnitude

    cpdef double bound(self, Budget budget, ComponentTree tree=*, const double[::1] fees=*) except? -1
    cdef void _start(self, const double[::1] fees) noexcept nogil
    cdef int _charge_links(self) except -1 nogil
    cdef int _charge_rows(self) except -1 nogil
    cdef void _charge_row(self, int row, double value) noexcept nogil
    cdef inline void _charge_link(self, int link, double value) noexcept nogil
    cdef double link_value(self, int link) noexcept nogil
    cdef inline double _link_limit(self, int link) noexcept nogil
    cdef int _adjust_rows(self) except -1 nogil
    cdef int _adjust_links(self) except -1 nogil
    cdef void _pay_overloads(self) noexcept nogil
    cdef int _add_roots(self, ComponentTree tree) except -1 nogil
    cdef inline void _add(self, double term) noexcept nogil
