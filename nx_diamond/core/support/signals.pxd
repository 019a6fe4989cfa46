# For a plain pass over a huge graph, whose work is spent from a budget only afterwards.

from cpython.exc cimport PyErr_CheckSignals


cdef inline int heed_signals(unsigned int step) except -1 nogil:
    """Let Ctrl-C through, once in about a quarter of a million steps."""
    if not ~step & 0x3FFFF:
        with gil:
            PyErr_CheckSignals()
    return 0
