cimport cython

cdef long long WORK_BETWEEN_PAUSES, WORK_BETWEEN_CLOCKS


@cython.final
cdef class Budget:
    cdef readonly long long spent
    cdef readonly double work, deadline
    cdef readonly object stop
    cdef Budget parent
    cdef long long next_look, last_pause
    cdef bint over

    cpdef bint spend(self, long long work) except -1 nogil
    cdef void _count(self, long long work) noexcept nogil
    cdef int _look(self) except -1 with gil
