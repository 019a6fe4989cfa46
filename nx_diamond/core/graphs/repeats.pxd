from nx_diamond.core.graphs.graph cimport Graph

cpdef Graph thinned(Graph graph, int most)
cdef int _list_edges(Graph graph, int most, int[::1] ends) except -1
