cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.blocks cimport Blocks
from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.rules cimport Rules


@cython.final
cdef class FreeBlocks:
    cdef Minor graph
    cdef Rules rules
    cdef Blocks blocks
    cdef int[::1] owners

    @cython.locals(block=int)
    cpdef int cut(self, Budget budget) except -1
    @cython.locals(excess=int)
    cdef bint _is_free(self, int block) except -1 nogil
    cdef void _cut_block(self, int block) noexcept nogil
