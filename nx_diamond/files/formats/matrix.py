"""An adjacency matrix as a table, with or without names above and beside it."""

from collections import Counter
from itertools import islice

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.common import from_names
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.dialect import TITLE_ROWS, usual_width
from nx_diamond.files.tables.edge_separator import edge_table
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import Row, Table

NO_EDGE = {"", "0", "0.0", "False", "FALSE", "false"}
EDGE = {"1", "True", "TRUE", "true", "x", "X"}


def read_matrix(source: Source) -> ListedGraph:
    """Each entry but 0 is an edge. A row and a column of the same name are one node."""
    table = edge_table(source)
    if table is None:
        raise source.error("no matrix, only comments")
    titles = title_count(table)
    if titles:
        source.notice(f"skipped {counted(titles, 'line')} above the matrix", table.sample[0].line)
    top, *below = rows = [_trimmed(table, row) for row in islice(table.rows(), titles, None)]
    if columns := column_names(table, top, below):
        rows, names = below, [row.cells[0] for row in below]
    else:
        columns = [str(number) for number in range(1, len(top.cells) + 1)]
        names = [str(number) for number in range(1, len(rows) + 1)]
    for name, copies in (Counter(names) | Counter(columns)).most_common(1):
        if copies > 1:
            raise source.error(f"the matrix has {copies} rows or columns {show(name)}", top.line)
    if set(names) != set(columns) and not set(names).isdisjoint(columns):
        size = f"{counted(len(names), 'row')} and {counted(len(columns), 'column')}"
        odd = show(min(set(names) ^ set(columns)))
        raise source.error(f"a matrix of {size}, which differ in {odd}", top.line)
    edges = []
    for name, row in zip(names, rows, strict=True):
        entries = row.cells[rows is below :]
        if len(entries) != len(columns):
            cause = f"expected {len(columns):,} entries of a matrix, but found {len(entries):,}"
            raise source.error(cause, row.line)
        cells = zip(columns, entries, strict=True)
        edges += [(name, column) for column, cell in cells if _is_edge(source, cell, row)]
    listed = set(edges)
    symmetric = all((v, u) in listed for u, v in edges)
    edges = [(u, v) for u, v in edges if not symmetric or u <= v]
    directed = not symmetric and set(names) == set(columns)
    return from_names({name: {} for name in names + columns}, edges, directed)


def title_count(table: Table) -> int:
    """The number of rows on top that are too short for the matrix."""
    rows, width = table.sample[: TITLE_ROWS + 1], _width(table)
    is_long = (sum(map(bool, row.cells)) >= width - 1 for row in rows)
    return next((place for place, long in enumerate(is_long) if long), 0)


def column_names(table: Table, top: Row, below: list[Row]) -> list[str]:
    """The names in the top row, past its corner. There are none if it is a row of entries."""
    width = _width(table)
    names = top.cells[:width][1 - width :]
    if width < 2 or not below:
        return []
    if len(top.cells) < width or not top.cells[0] or not all(map(is_entry, top.cells)):
        return names if all(names) else []
    # A symmetric matrix starts alike across and down too, but not with names above 0s and 1s.
    binary = all(cell in NO_EDGE or cell in EDGE for row in below for cell in row.cells[1:])
    alike = names == [row.cells[0] for row in below]
    return names if binary and alike and len({*names}) == len(names) > 2 else []


def is_entry(cell: str) -> bool:
    return cell in NO_EDGE or cell in EDGE or is_number(cell)


def _width(table: Table) -> int:
    """The usual number of cells, but for the columns at the end that are empty in all rows."""
    rows = table.sample
    width = usual_width(rows)
    while not any(row.cell(width - 1) for row in rows) and width > 1:
        width -= 1
    return width


def _trimmed(table: Table, row: Row) -> Row:
    if row.cells[-1] or any(row.cells[(width := _width(table)) :]):
        return row
    return row._replace(cells=row.cells[:width])


def _is_edge(source: Source, cell: str, row: Row) -> bool:
    if cell in NO_EDGE:
        return False
    if not is_entry(cell) or "inf" in cell.lower():  # which often means that there is no edge
        raise source.error(f"{show(cell)} is not an entry of a matrix: a finite number", row.line)
    return bool(cell.lower().partition("e")[0].strip("+-0.,"))
