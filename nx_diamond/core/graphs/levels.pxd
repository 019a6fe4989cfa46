cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph

@cython.locals(queue=int[::1], place=int, end=int, roots=int)
cdef int _spread(Graph graph, int[::1] labels, int step, Budget budget) except -1
