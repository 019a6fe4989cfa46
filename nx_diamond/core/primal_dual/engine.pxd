cimport cython

from nx_diamond.core.primal_dual.ledger cimport Ledger
from nx_diamond.core.primal_dual.purchases cimport Purchases
from nx_diamond.core.graphs.graph cimport Graph
from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.link_graph cimport LinkGraph

cdef packed struct link_t:
    double thin_cost
    int thin
    int cut
    int slot


@cython.final
cdef class Engine:
    cdef Graph source
    cdef LinkGraph graph
    cdef Ledger ledger
    cdef Purchases purchases
    cdef link_t[::1] links
    cdef int copies, link_rate, cut_rate, edge, double_edge
    cdef double bound
    cdef Budget budget

    cdef int _open_accounts(self, const double[::1] weights) except -1
    @cython.locals(extra=bint)
    cdef int _insert_parallel_edges(self) except -1 nogil
    cdef bint _insert(self, int u, int v, int link) noexcept nogil
    cdef void _merge(self, int slot, int old, int new) noexcept nogil
    @cython.locals(thin_is_tight=bint)
    cdef bint _raise_diamond(self, int u, int v, int slot, int new) noexcept nogil
    cdef int _reduce_from(self, int vertex) except -1 nogil
    cdef void _reduce(self, int vertex) noexcept nogil
    cdef void _bypass(self, int vertex) noexcept nogil
    cdef int _in_series(self, int left, int vertex, int right) noexcept nogil
    cdef int _raise_sparsity(self) except -1 nogil
    cdef void _buy_vertex(self, int vertex) noexcept nogil
    cdef void _buy_cut(self, int link) noexcept nogil
    cdef void _expect_around(self, int vertex) noexcept nogil
    cdef inline void _expect(self, int account) noexcept nogil
    cdef inline void _set_thin(self, int link, int element, double cost) noexcept nogil
    cdef inline bint _is_double(self, int link) noexcept nogil
