cimport cython

from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.bounds.cuts.cut_pool cimport CutPool
from nx_diamond.core.bounds.cuts.local_cuts cimport LocalCuts


@cython.final
cdef class DualValues:
    cdef readonly Links links
    cdef readonly CutPool rows
    cdef readonly LocalCuts local
    cdef readonly double[::1] weights, prices, link_values
