cimport cython

from nx_diamond.core.bounds.solvers.dual cimport DualValues
from nx_diamond.core.graphs.links cimport Links
from nx_diamond.core.budget cimport Budget

cdef int UNREACHED

cdef packed struct terminal_t:
    double demand
    int sender_level
    int receiver_level
    int sender_slot
    int receiver_slot


@cython.final
cdef class Flows:
    cdef DualValues dual
    cdef Links links
    cdef terminal_t[::1] terminals
    cdef double[::1] supplies, flows
    cdef int[::1] senders, receivers

    cpdef bint advance(self, Budget budget) except -1
    cdef void _start(self) noexcept nogil
    @cython.locals(found=bint)
    cdef int _label(self, Budget budget) except -1 nogil
    cdef int _label_senders(self, int v, int count) noexcept nogil
    cdef int _drain(self, int source, Budget budget) except -1 nogil
    cdef int _next_receiver(self, int u) noexcept nogil
    cdef int _next_sender(self, int v) noexcept nogil
    cdef void _augment(self, int last) noexcept nogil
    cdef inline int _forward(self, int place) noexcept nogil
    cdef inline int _backward(self, int place) noexcept nogil
    cdef inline int _arc(self, int slot, int sender, int receiver) noexcept nogil
