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
    """A sentence that ends in the line which makes a NetworkX graph of `G`, if we know one."""
    if is_instance(thing, "pandas.DataFrame"):
        return _table_advice(thing)
    if isinstance(thing, np.ndarray):
        return _array_advice(thing) if thing.ndim == 2 else None
    if isinstance(thing, str | os.PathLike):
        return "If it names a file, convert it: nxd.read_graph(G)"
    if not isinstance(thing, Collection) or not thing:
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


def _array_advice(array: Any) -> str | None:
    if _is_matrix(array):
        return _matrix_advice(array, "nx.from_numpy_array(G{})")
    if array.shape[1] == 2:
        return "If each row is an edge, convert it: nx.from_edgelist(G.tolist())"
    if array.shape[0] == 2:
        return "If each column is an edge, convert it: nx.from_edgelist(G.T.tolist())"
    return "If each row starts with an edge, convert it: nx.from_edgelist(G[:, :2].tolist())"


def _table_advice(table: Any) -> str | None:
    titles = table.columns.tolist()
    if len(titles) == len(table) and set(titles) == set(table.index):
        square = table.loc[titles].to_numpy()
        if titles != [*range(len(titles))] or _is_matrix(square):
            return _matrix_advice(square, "nx.from_pandas_adjacency(G{})")
    if len(titles) < 2:
        return None
    ends = titles if len(titles) == 2 else _titles_of_ends(titles)
    if ends is None:
        return (
            "If each row is an edge, give the titles of the columns with its two ends to "
            "nx.from_pandas_edgelist(G, source, target)"
        )
    arguments = f"G, {ends[0]!r}, {ends[1]!r}"
    pairs = [frozenset(map(str, row)) for row in table[list(ends)].to_numpy()]
    if len(set(pairs)) < len(pairs):
        return (
            "Some rows repeat an edge; leave out create_using to merge them. If each row is an "
            f"edge, convert it: nx.from_pandas_edgelist({arguments}, create_using=nx.MultiGraph)"
        )
    return f"If each row is an edge, convert it: nx.from_pandas_edgelist({arguments})"


def _titles_of_ends(titles: Sequence[Any]) -> Sequence[Any] | None:
    """The one pair of titles that differ only as `from_bus` and `to_bus` do, if there is one."""
    firsts, seconds = (
        {re.sub(words, "\0", str(title).lower(), count=1): title for title in titles}
        for words in (FIRST_END, SECOND_END)
    )
    pairs = [(firsts[stem], seconds[stem]) for stem in firsts if "\0" in stem and stem in seconds]
    return pairs[0] if len(pairs) == 1 else None


def _is_matrix(array: Any) -> bool:
    """Two or three edges without titles are square too."""
    rows, columns = array.shape
    return bool(rows == columns and (rows > 3 or (array == array.T).all()))


def _matrix_advice(square: Any, line: str) -> str:
    is_triangle = not (np.triu(square, 1).any() and np.tril(square, -1).any())
    kind = "" if is_triangle or (square == square.T).all() else ", create_using=nx.DiGraph"
    return f"If it is an adjacency matrix, convert it: {line.format(kind)}"
