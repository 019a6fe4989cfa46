# A boundary of the dynamic program has at most SLOTS vertices, and its forest fewer forks.

cdef enum:
    SLOTS = 32
    STATE_POINTS = 64  # room for the slots and the forks of one state,
    GLUED_POINTS = 96  # and of two
    FORK = 0  # a mark that is no link
