"""Objects of libraries that we do not import: recognising them, and how to make a graph of one."""

import os
import re
import sys
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

FIRST_END, SECOND_END = r"from|source|src", r"to|target|dst"


def is_instance(thing: object, class_path: str) -> bool:
    """As `isinstance`. A library that nobody has imported cannot have made the thing."""
    module, _, name = class_path.rpartition(".")
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def conversion_advice(thing: Any) -> str | None:
    """A sentence that ends in the line which makes a graph of `G`, if we know one."""
    if is_instance(thing, "polars.LazyFrame"):
        return "If each row is an edge, convert it: G.collect()"
    if isinstance(thing, str | os.PathLike):
        return "If it names a file, convert it: nxd.read_graph(G)"
    if not isinstance(thing, Collection) or not len(thing):
        return None
    if isinstance(thing, Mapping):
        if all(isinstance(row, list | tuple | set | dict) for row in thing.values()):
            return "If it maps each node to its neighbours, convert it: nx.from_dict_of_lists(G)"
        return None
    widths = {len(row) if isinstance(row, list | tuple) else 0 for row in thing}
    if widths == {len(thing)} and len(thing) > 3:
        return _matrix_advice(np.array(list(thing), object), "nx.from_numpy_array(np.array(G){})")
    if widths <= {2, 3}:
        return "If each item is an edge, convert it: nx.from_edgelist(edge[:2] for edge in G)"
    return None


def table_refusal(table: Any) -> str | None:
    """Why a DataFrame or an array is not simply the two ends of an edge in each row, if so."""
    is_array = isinstance(table, np.ndarray)
    refusal = f"a table of edges must have two columns, but G has the shape {table.shape}"
    if len(table.shape) != 2 or table.shape[1] < 2:
        return refusal
    as_matrix = _advice_if_matrix(table)
    if table.shape[1] > 2:
        two_columns = _array_advice(table) if is_array else _table_advice(table)
        return f"{refusal}. {as_matrix or two_columns}"
    if not as_matrix:
        return None
    as_edges = "nx.from_edgelist(G.tolist(), nx.MultiGraph)" if is_array else "G.add_prefix('_')"
    return (
        "G has two rows and two columns, so it could be two edges or an adjacency matrix. "
        f"If each row is an edge, convert it: {as_edges}. {as_matrix}"
    )


def _advice_if_matrix(table: Any) -> str | None:
    if isinstance(table, np.ndarray):
        return _matrix_advice(table, "nx.from_numpy_array(G{})") if _is_matrix(table) else None
    if not is_instance(table, "pandas.DataFrame") or table.shape[0] != table.shape[1]:
        return None
    titles = table.columns.tolist()
    if set(titles) != set(table.index) or not table.index.is_unique:
        return None
    square = table.loc[titles].to_numpy()
    if titles == [*range(len(titles))] and not _is_matrix(square):
        return None
    return _matrix_advice(square, "nx.from_pandas_adjacency(G{})")


def _array_advice(array: Any) -> str:
    if array.shape[0] == 2:
        return "If each column is an edge, convert it: G.T"
    return "If each row starts with an edge, convert it: G[:, :2]"


def _table_advice(table: Any) -> str:
    titles = list(table.columns)
    costs = "A column of costs goes in the argument weight."
    if (ends := _titles_of_ends(titles)) is None:
        return f"{costs} Pick the titles of the two ends from {titles}: G[[source, target]]"
    return f"{costs} If each row is an edge, convert it: G[{list(ends)}]"


def _titles_of_ends(titles: Sequence[Any]) -> Sequence[Any] | None:
    """The one pair of titles that differ only as `from_bus` and `to_bus` do, if there is one."""
    firsts, seconds = (
        {re.sub(words, "\0", str(title).lower(), count=1): title for title in titles}
        for words in (FIRST_END, SECOND_END)
    )
    pairs = [(firsts[stem], seconds[stem]) for stem in firsts if "\0" in stem and stem in seconds]
    return pairs[0] if len(pairs) == 1 else None


def _is_matrix(array: Any) -> bool:
    """Whether this may be an adjacency matrix. Two or three rows of edges are square too."""
    rows, columns = array.shape
    if rows != columns or array.dtype.kind not in "biuf":
        return False
    is_symmetric, has_loops = (array == array.T).all(), array.diagonal().any()
    return bool(rows > 3 or is_symmetric or not has_loops or np.isin(array, [0, 1]).all())


def _matrix_advice(square: Any, line: str) -> str:
    is_triangle = not (np.triu(square, 1).any() and np.tril(square, -1).any())
    kind = "" if is_triangle or (square == square.T).all() else ", create_using=nx.DiGraph"
    return f"If it is an adjacency matrix, convert it: {line.format(kind)}"
