cimport cython

from nx_diamond.core.graphs.minor cimport Minor
from nx_diamond.core.presolve.cover_rules cimport CoverRules
from nx_diamond.core.presolve.rules cimport Rules


@cython.final
cdef class Checkpoint:
    cdef Minor graph, copy
    cdef Rules rules
    cdef CoverRules cover_rules
    cdef long long high_paid, low_paid
    cdef long long[::1] counts
    cdef int entry_count, label_count

    cdef int _start(self) except -1
    cdef void commit(self) noexcept nogil
    cdef void roll_back(self) noexcept nogil
    cdef void _copy_changes(self, Minor source, Minor target) noexcept nogil
