# The strength of a link: its number of edges times the problem's kind, but at most three.

cdef enum:
    SIMPLE = 1
    DOUBLE = 2
    TRIPLE = 3


cdef inline double share_for_girth(int girth) noexcept nogil:
    """1 - 1/girth, rounded down to what 32 bits hold: for a simple link on no shorter cycle."""
    cdef int steps = 1 << 24
    return <double> (steps - 1 - (steps - 1) // girth) / steps
