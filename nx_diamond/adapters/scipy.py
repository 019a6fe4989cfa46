"""The adapter for SciPy's sparse matrices. Each entry that is not zero is an edge."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.warning import warn
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class GraphAdapter(Adapter):
    """A symmetric matrix, or one triangle, is an undirected graph. Any other is directed."""

    to_undirected = "abs(G) + abs(G.T)"
    directed_feedback_set = "igraph.Graph(zip(*G.nonzero()), directed=True).feedback_vertex_set()"
    drop_loops = "scipy.sparse.triu(G, 1)"
    instead_of_edge_order = (
        "For the entries as costs, pass weight='weight'. "
        "Otherwise name the edges, as dict(zip(zip(rows, columns), values)) does"
    )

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
        # Zeros that fill up a block, or that setdiag(0) has left, were never meant as edges.
        if matrix.format != "bsr":
            _warn_of_zeros(rows.tocoo())
        rows.eliminate_zeros()
    return rows


def _warn_of_zeros(entries: Any) -> None:
    for entry in np.flatnonzero((entries.data == 0) & (entries.row != entries.col))[:1]:
        warn(
            f"the matrix stores a zero at ({entries.row[entry]}, {entries.col[entry]}), which is "
            "read as no edge, though SciPy's csgraph and NetworkX take it for one. To have such "
            "edges, pass nx.from_scipy_sparse_array(G); to drop them, call G.eliminate_zeros()"
        )


def _is_symmetric(rows: Any) -> bool:
    columns = rows.tocsc()
    return all(
        np.array_equal(getattr(rows, part), getattr(columns, part), equal_nan=True)
        for part in ("indptr", "indices", "data")
    )
