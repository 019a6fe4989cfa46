# The numbers that the compiled modules share.

# Costs are integers. A sum stops at INFINITE, twice which still fits.
cdef extern from *:
    """
    #define NXD_INFINITE ((1LL << 62) - 1)
    """
    const long long INFINITE "NXD_INFINITE"

cdef enum:
    NONE = -1
    SIMPLE = 1  # a link's strength: its number of edges times the problem's kind, but at most 3
    DOUBLE = 2
    TRIPLE = 3
    WHOLE = 55440  # the shares of a cycle sum to at least this; every length to 12 divides it


cdef inline double share_for_girth(int girth) noexcept nogil:
    """1 - 1/girth, rounded down to what 32 bits hold: for a simple link on no shorter cycle."""
    cdef int steps = 1 << 24
    return <double> (steps - 1 - (steps - 1) // girth) / steps
