"""The adapter for an edge in each row: of a DataFrame of pandas or Polars, or of an array."""

from collections.abc import Hashable, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray
from typing_extensions import override

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.columns import as_list, values_of
from nx_diamond.adapters.foreign import is_instance, table_refusal
from nx_diamond.adapters.numbering import Numbering
from nx_diamond.adapters.warning import plain, warn
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class EdgeTable(Adapter):
    """A multigraph whose nodes are the values of two columns. A third may hold the `weight`.

    An edge goes by the label of its row in pandas, and by the number of its row otherwise.
    """

    nodes_are_positions = False

    def __init__(self, table: Any, weight: Any = None) -> None:
        titles = [] if isinstance(table, np.ndarray) else list(table.columns)
        has_costs = len(titles) == 3 and isinstance(weight, Hashable) and titles.count(weight) == 1
        if not has_costs and (refusal := table_refusal(table)):
            raise TypeError(refusal)
        check_size(len(table), "edges")
        self.has_labels = is_instance(table, "pandas.DataFrame")
        self.labels = table.index if self.has_labels else range(len(table))
        if isinstance(table, np.matrix):  # its columns would have two dimensions
            table = np.asarray(table)
        cells = table.iloc if self.has_labels else table
        columns = [cells[:, place] for place in range(table.shape[1])]
        self.costs = {weight: columns.pop(titles.index(weight))} if has_costs else {}
        self.nodes, self.ends = self._numbered(columns)
        if _has_each_edge_both_ways(self.ends):
            warn(
                "the table lists every edge both ways, so each counts twice, as two parallel "
                "edges; to count it once, pass only the rows whose first end is the lower one"
            )

    @override
    def edge_ends(self) -> Vertices:
        return self.ends

    @override
    def edge_names(self) -> Sequence[Any]:
        labels = self.labels
        if isinstance(labels, range) or is_instance(labels, "pandas.RangeIndex"):
            return range(labels.start, labels.stop, labels.step)
        if not labels.is_unique:
            label = labels[labels.duplicated()][0]
            first, second = labels.get_indexer_for([label])[:2]
            raise ValueError(
                f"the rows number {first} and {second} both have the label {plain(label)!r}, but "
                "an edge goes by its label; to number the rows anew, use reset_index(drop=True)"
            )
        return as_list(labels)

    @override
    def edges_have(self, name: Hashable) -> bool:
        return name in self.costs

    @override
    def plain_edge_weight(self, weight: Any) -> Any:
        return values_of(self.costs[weight]) if self.costs else weight

    @override
    def aligned(self, series: Any, argument: str) -> Any:
        """A column of the table is no value for each node, though its labels may look like some."""
        is_of_rows = self.has_labels and series.index.equals(self.labels)
        if is_of_rows and set(series.index) != set(self.nodes):
            warn(
                f"{argument} has the labels of the table's rows, but they are read as nodes; "
                "if it is about the edges, pass remove='edges'"
            )
        return series

    @override
    def aligned_with_edges(self, series: Any, argument: str) -> Any:
        """A Series that has every row becomes an array, so that no label is looked up in Python."""
        is_numbered = not self.has_labels and series.index.dtype.kind in "iu"
        if is_numbered and not np.array_equal(series.index, np.arange(len(self.labels))):
            warn(
                f"the table has no labels, so the index of {argument} is read as row numbers; "
                "to take its values in their order, pass its to_numpy()"
            )
        if series.index.is_unique and series.index.nlevels == getattr(self.labels, "nlevels", 1):
            places = series.index.get_indexer(self.labels)
            if (places >= 0).all():
                return values_of(series.iloc[places])
        return series

    def _numbered(self, columns: list[Any]) -> tuple[Sequence[Any], Vertices]:
        """The nodes, and the two vertices of each row."""
        first, second = (values_of(column, "iu") for column in columns)
        are_arrays = isinstance(first, np.ndarray) and isinstance(second, np.ndarray)
        if are_arrays and np.result_type(first, second).kind in "iu":
            return _numbered_integers(np.asarray(first), np.asarray(second))
        cells = list(chain.from_iterable(zip(as_list(first), as_list(second), strict=True)))
        try:
            nodes = list(map(plain, dict.fromkeys(cells)))
        except TypeError as error:
            raise TypeError(
                f"each end of an edge must be one node, and hashable: {error}"
            ) from None
        for node in filter(_is_missing, nodes):
            row = next(place for place, cell in enumerate(cells) if _is_missing(cell)) // 2
            raise ValueError(
                f"row {plain(self.labels[row])!r} has {node} as an end; fill it in, or drop the row"
            )
        kinds = set(map(type, nodes))
        if kinds in ({int}, {str}):  # then the order of the rows does not matter
            nodes.sort()
        vertices = {node: vertex for vertex, node in enumerate(nodes)}
        if {int, str} <= kinds:
            for node in [node for node in nodes if type(node) is int and str(node) in vertices][:1]:
                warn(
                    f"the table has both the number {node} and the string '{node}', which are two "
                    "nodes; if they are meant as one, give both columns the same type"
                )
        ends = np.fromiter(map(vertices.__getitem__, cells), np.int32, len(cells))
        return nodes, ends.reshape(-1, 2)


def _numbered_integers(first: NDArray[Any], second: NDArray[Any]) -> tuple[Sequence[int], Vertices]:
    """The same for two columns of integers, without a Python object for each cell."""
    nodes = _distinct(np.concatenate([_distinct(first), _distinct(second)]))
    check_size(len(nodes), "nodes")
    numbering = Numbering(nodes.astype(np.int64))
    ends, vertices = np.empty((len(first), 2), np.int32), np.empty(len(first), np.int32)
    for side, column in enumerate([first, second]):
        numbering.translate(np.ascontiguousarray(column, np.int64), vertices)
        ends[:, side] = vertices
    if len(nodes) and int(nodes[-1]) - int(nodes[0]) == len(nodes) - 1:
        return range(int(nodes[0]), int(nodes[-1]) + 1), ends
    return nodes.tolist(), ends


def _distinct(values: NDArray[Any]) -> NDArray[Any]:
    """As np.unique, which from NumPy 2.3 on hashes them, and takes many times as long."""
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def _is_missing(cell: Any) -> bool:
    """NaN and NaT are not equal to themselves, and pandas' NA does not say whether it is."""
    return cell is None or plain(cell == cell) is not True


def _has_each_edge_both_ways(ends: Vertices) -> bool:
    first, second = ends.T
    if first.sum(dtype=np.int64) != second.sum(dtype=np.int64) or (first == second).all():
        return False
    forth, back = (np.sort(u.astype(np.int64) << 32 | v) for u, v in [ends.T, ends.T[::-1]])
    return np.array_equal(forth, back)
