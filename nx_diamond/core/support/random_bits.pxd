cimport cython

cdef unsigned long long STEP, FIRST_MIX, SECOND_MIX


@cython.final
cdef class RandomBits:
    cdef unsigned long long state

    cpdef unsigned long long draw(self) noexcept nogil
    cpdef int below(self, unsigned long long end) noexcept nogil
    cpdef double uniform(self) noexcept nogil
    @cython.locals(whole=int)
    cpdef double halvings(self) noexcept nogil
