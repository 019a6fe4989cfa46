cimport cython

cdef int UNUSED, ORIGIN, NEEDED

cdef packed struct state_t:
    long long cost
    double waste
    long long pairs
    int kept
    int first
    int end
    int left
    int right
    int chain

cdef packed struct mark_t:
    unsigned char kind
    unsigned char a
    unsigned char b
    unsigned char c


@cython.final
cdef class States:
    cdef state_t[::1] states
    cdef mark_t[::1] marks
    cdef int count, mark_count

    cdef int begin(self, int kept, long long cost, double waste, int left, int right) except -1 nogil
    cdef void add_mark(self, int kind, int a, int b, int c) noexcept nogil
    cdef void drop_last(self) noexcept nogil
    cdef int copy(self, States source, int state) except -1 nogil
    cdef void clear_needs(self) noexcept nogil
    cdef void need(self, int first, int end) noexcept nogil
    cdef void trace_origins(self) noexcept nogil
    cdef void compact(self, int[::1] places) noexcept nogil
    @cython.locals(value=cython.ulonglong)
    cdef unsigned long long hash(self, int state) noexcept nogil
    cdef bint are_alike(self, int first, int second) noexcept nogil
    @cython.locals(count=cython.longlong, marks=cython.longlong)
    cdef long long bytes_used(self) noexcept nogil
