"""The adapter for SciPy's sparse matrices. Each entry that is not zero is an edge."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.base import Adapter
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class GraphAdapter(Adapter):
    """A symmetric matrix, or one triangle, is an undirected graph. Any other is directed."""

    to_undirected = "abs(G) + abs(G.T)"
    directed_feedback_set = "igraph.Graph(zip(*G.nonzero()), directed=True).feedback_vertex_set()"
    drop_loops = "scipy.sparse.triu(G, 1)"

    def __init__(self, matrix: Any) -> None:
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            advice = (
                ". If its rows and its columns are two kinds of node, convert it: "
                "nx.bipartite.from_biadjacency_matrix(G)"
            )
            refusal = f"an adjacency matrix must be square, but G has the shape {matrix.shape}"
            raise TypeError(refusal + advice * (len(matrix.shape) == 2))
        check_size(matrix.shape[0], "nodes")
        self.nodes = range(matrix.shape[0])
        self.matrix = matrix = _canonical(matrix)
        self.rows = np.arange(len(self.nodes), dtype=np.int32).repeat(np.diff(matrix.indptr))
        self.entries: Any = slice(None)  # those that are listed as edges
        if (self.rows < matrix.indices).any() and (self.rows > matrix.indices).any():
            self.directed = not _is_symmetric(matrix)
            if not self.directed:
                self.entries = np.flatnonzero(self.rows <= matrix.indices)

    @override
    def edge_ends(self) -> Vertices:
        columns = self.matrix.indices[self.entries].astype(np.int32, copy=False)
        return np.column_stack([self.rows[self.entries], columns])

    @override
    def edge_attribute(self, name: Hashable) -> list[Any]:
        """The entries go by the name that NetworkX gives them."""
        if name == "weight":
            return list(self.matrix.data[self.entries].tolist())
        return super().edge_attribute(name)


def _canonical(matrix: Any) -> Any:
    """In sorted rows, without repeated entries and stored zeros. It may be the caller's own."""
    rows = matrix.tocsr()
    if not (rows.has_canonical_format and rows.data.all()):
        rows = rows.copy()
        rows.sum_duplicates()
        rows.eliminate_zeros()
    return rows


def _is_symmetric(rows: Any) -> bool:
    columns = rows.tocsc()
    return all(
        np.array_equal(getattr(rows, part), getattr(columns, part))
        for part in ("indptr", "indices", "data")
    )
