"""Objects of libraries that we do not import: recognising them, and how to make a graph of one."""

import sys
from typing import Any


def is_instance(thing: object, class_path: str) -> bool:
    """As `isinstance`. A library that nobody has imported cannot have made the thing."""
    module, _, name = class_path.rpartition(".")
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def conversion_advice(thing: Any) -> str | None:
    """A sentence that ends in the line which makes a NetworkX graph of `G`, if we know one."""
    if is_instance(thing, "pandas.DataFrame"):
        return _table_advice(thing)
    if is_instance(thing, "scipy.sparse.sparray") or is_instance(thing, "scipy.sparse.spmatrix"):
        return _matrix_advice(thing.shape)
    for name, kind in ("PyGraph", "Graph"), ("PyDiGraph", "DiGraph"):
        if is_instance(thing, f"rustworkx.{name}"):
            kind = f"Multi{kind}" if thing.multigraph else kind
            return f"With its indices as the nodes, convert it: nx.{kind}(list(G.edge_list()))"
    return None


def _table_advice(table: Any) -> str | None:
    titles = table.columns.tolist()
    if len(titles) == len(table) and set(titles) == set(table.index):
        # Two or three edges without titles have the labels of a square matrix too.
        square = table.loc[titles].to_numpy()
        if len(titles) > 3 or titles != [*range(len(titles))] or (square == square.T).all():
            return "If it is an adjacency matrix, convert it: nx.from_pandas_adjacency(G)"
    if len(titles) < 2:
        return None
    source, target = ("source", "target") if {"source", "target"} <= set(titles) else titles[:2]
    return f"If each row is an edge, convert it: nx.from_pandas_edgelist(G, {source!r}, {target!r})"


def _matrix_advice(shape: tuple[int, ...]) -> str | None:
    if len(shape) != 2:
        return None
    if shape[0] == shape[1]:
        return "If it is an adjacency matrix, convert it: nx.from_scipy_sparse_array(G)"
    return (
        "If its rows and its columns are two kinds of node, convert it: "
        "nx.bipartite.from_biadjacency_matrix(G)"
    )
