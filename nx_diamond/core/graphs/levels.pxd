cimport cython

from nx_diamond.core.budget cimport Budget
from nx_diamond.core.graphs.graph cimport Graph

@cython.locals(levels=int[::1], queue=int[::1], place=int, end=int)
cpdef int[::1] find_levels(Graph graph, int most_degree, Budget budget)
