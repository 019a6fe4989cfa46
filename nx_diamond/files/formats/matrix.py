"""An adjacency matrix as a table, with or without names above and beside it."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import from_names
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.dialect import TITLE_ROWS, usual_width
from nx_diamond.files.tables.edge_separator import edge_table
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SAMPLE_ROWS, Row, Table

ZERO = re.compile(r"(-?0([.,]0*)?(e[-+]?\d+)?|false|)", re.IGNORECASE)
ONE = re.compile(r"1([.,]0*)?(e[-+]?0+)?|true|x", re.IGNORECASE)
ADDED_TO_TITLE = re.compile(r"^[xv](?=\d)|[ .-]")  # R writes the column 1 as V1, and "a b" as a.b


def read_matrix(source: Source) -> FileGraph:
    """Each entry but 0 is an edge. A row and a column of the same name are one node."""
    table = edge_table(source)
    if table is None:
        raise source.error("no matrix, only comments")
    top, *below = rows = matrix_rows(table, table.rows())
    if titles := sum(row.start < top.start for row in table.sample):
        source.notice(f"skipped {counted(titles, 'line')} above the matrix", table.sample[0].line)
    if columns := column_names(top, below):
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
        edges += [(name, v, {"weight": w}) for v, w in cells if _is_edge(source, w, row)]
    listed = {(u, v) for u, v, _ in edges}
    symmetric = all((v, u) in listed for u, v in listed)
    edges = [edge for edge in edges if not symmetric or edge[0] <= edge[1]]
    directed = not symmetric and set(names) == set(columns)
    return from_names({name: {} for name in names + columns}, edges, directed)


def matrix_rows(table: Table, found: Iterable[Row]) -> list[Row]:
    """The rows without titles and empty columns. If only the columns have names, rows get them."""
    width = usual_width(table.sample)
    while width > 1 and not any(row.cell(width - 1) for row in table.sample):
        width -= 1
    is_long = (
        sum(map(bool, row.cells)) >= width - table.margin - 1
        for row in table.sample[: TITLE_ROWS + 1]
    )
    titles = next((place for place, long in enumerate(is_long) if long), 0)
    top, *below = rows = [
        row._replace(
            cells=row.cells[table.margin : None if any(row.cells[width:]) else width] or [""]
        )
        for row in islice(found, titles, None)
    ]
    width -= table.margin
    are_names = top.cells == list(map(str, range(width))) or not any(map(is_entry, top.cells))
    fits = len(top.cells) == width > 2 and len(below) in (width, min(width, SAMPLE_ROWS - 1))
    if are_names and fits and is_hollow(below) and all(is_entry(row.cells[0]) for row in below):
        pairs = zip(["", *top.cells], rows, strict=False)
        return [row._replace(cells=[name, *row.cells]) for name, row in pairs]
    return rows


def column_names(top: Row, below: list[Row]) -> list[str]:
    """The names in the top row, past its corner. There are none if it is a row of entries."""
    width, heads = usual_width([top, *below]), [row.cells[0] for row in below]
    names = top.cells[:width][1 - width :]
    if width < 2 or not below or not all(names):
        return []
    if len(top.cells) < width or not top.cells[0] or not all(map(is_entry, top.cells)):
        bare = [ADDED_TO_TITLE.sub("", name.casefold()) for name in names[: len(heads)]]
        alike = bare == [ADDED_TO_TITLE.sub("", name.casefold()) for name in heads]
        return heads + names[len(heads) :] if alike else names
    # A symmetric matrix starts alike across and down too, but not with names above 0s and 1s.
    binary = all(is_binary(cell) for row in below for cell in row.cells[1:])
    return names if binary and names == heads and len({*names}) == len(names) > 2 else []


def is_zero(cell: str) -> bool:
    return cell == "0" or bool(ZERO.fullmatch(cell))


def is_binary(cell: str) -> bool:
    return is_zero(cell) or bool(ONE.fullmatch(cell))


def is_entry(cell: str) -> bool:
    return is_binary(cell) or is_number(cell)


def is_hollow(rows: list[Row]) -> bool:
    """Whether the diagonal is 0, as in a graph without loops."""
    return all(is_zero(row.cell(place)) for place, row in enumerate(rows))


def _is_edge(source: Source, cell: str, row: Row) -> bool:
    if is_zero(cell):
        return False
    if not is_entry(cell) or "inf" in cell.lower():  # which often means that there is no edge
        raise source.error(f"{show(cell)} is not an entry of a matrix: a finite number", row.line)
    return True
