# The numbers that the kernels of the prover share.

# Costs are integers. A sum stops at INFINITE, twice which still fits.
cdef extern from *:
    """
    #define NXD_INFINITE ((1LL << 62) - 1)
    """
    const long long INFINITE "NXD_INFINITE"

cdef enum:
    NONE = -1
    SIMPLE = 1
    DOUBLE = 2
    TRIPLE = 3
    WHOLE = 55440  # the shares of a cycle sum to at least this; every length to 12 divides it

# A boundary of the dynamic programme has at most SLOTS vertices, and its forest fewer forks.
cdef enum:
    SLOTS = 32
    STATE_POINTS = 64  # room for the slots and the forks of one state,
    GLUED_POINTS = 96  # and of two
    FORK = 0  # a mark that is no link
