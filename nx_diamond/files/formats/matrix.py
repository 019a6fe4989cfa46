"""An adjacency matrix as a table, with or without names above and beside it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.common import Edge, from_names, numbered
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.dialect import TITLE_ROWS, graph_table, usual_width
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SAMPLE_ROWS, Row, Table

ZERO = r"[-+]?(0+|0*[.,]0+|0[.,])(e[-+]?\d+)?|false|"
is_zero = re.compile(ZERO, re.IGNORECASE).fullmatch
is_binary = re.compile(rf"{ZERO}|1([.,]0*)?(e[-+]?0+)?|true|x", re.IGNORECASE).fullmatch
ADDED_TO_TITLE = re.compile(r"^[xv](?=\d)|[ .-]")  # R writes the column 1 as V1, and "a b" as a.b


def read_matrix(source: Source) -> ListedGraph:
    """Each entry but 0 is an edge. A row and a column of the same name are one node."""
    table = graph_table(source)
    top, columns, rows = parts(table, table.rows())
    if titles := sum(row.start < top.start for row in table.sample):
        source.notice(f"skipped {counted(titles, 'line')} above the matrix", table.sample[0].line)
    if columns:
        names, rows = [row.cells[0] for row in rows], [r._replace(cells=r.cells[1:]) for r in rows]
    else:
        names, columns = numbered(len(rows)), numbered(len(top.cells))
    for name, copies in (Counter(columns) | Counter(filter(None, names))).most_common(1):
        if copies > 1:
            raise source.error(f"the matrix has {copies} rows or columns {show(name)}", top.line)
    column_names = set(columns)
    is_bipartite = column_names.isdisjoint(names)
    for name, row in zip(names, rows, strict=True):
        if not name or not (is_bipartite or name in column_names):
            cause = f"the row {show(name)} has no column" if name else "a row has no name"
            raise source.error(f"{cause}; correct its name, or delete the line", row.line)
    if not is_bipartite and (missing := column_names - set(names)):
        size = f"{counted(len(names), 'row')} and {counted(len(columns), 'column')}"
        raise source.error(f"a matrix of {size}, which differ in {show(min(missing))}", top.line)
    edges = matrix_edges(source, names, columns, rows)
    listed = {(u, v) for u, v, _ in edges}
    symmetric = all((v, u) in listed for u, v in listed)
    edges = [edge for edge in edges if not symmetric or edge[0] <= edge[1]]
    return from_names(
        {name: {} for name in names + columns}, edges, not (symmetric or is_bipartite)
    )


def matrix_edges(
    source: Source, names: Sequence[object], columns: Sequence[object], rows: list[Row]
) -> list[Edge]:
    """An edge for each entry but 0. "inf" is refused, as it often means that there is no edge."""
    edges: list[Edge] = []
    for name, (cells, line, *_) in zip(names, rows, strict=True):
        if len(cells) != len(columns):
            cause = f"expected {len(columns):,} entries of a matrix, but found {len(cells):,}"
            raise source.error(cause, line)
        for column, cell in zip(columns, cells, strict=True):
            if cell != "0" and not is_zero(cell):
                if not is_entry(cell) or "inf" in cell.lower():
                    raise source.error(f"{show(cell)} is not an entry of a matrix", line)
                edges.append((name, column, {"weight": cell}))
    return edges


def parts(table: Table, found: Iterable[Row]) -> tuple[Row, list[str], list[Row]]:
    """The top row below any titles, the names of the columns if it has them, and the other rows.

    Empty columns are cut off. If the columns have names, each row starts with its own.
    """
    left, right = table.margin, usual_width(table.sample)
    while right > 1 and not any(row.cell(right - 1) for row in table.sample):
        right -= 1
    width = right - left
    is_long = (sum(map(bool, row.cells)) >= width - 1 for row in table.sample[: TITLE_ROWS + 1])
    titles = next((place for place, long in enumerate(is_long) if long), 0)
    top, *below = rows = [
        row._replace(cells=row.cells[left : None if any(row.cells[right:]) else right] or [""])
        for row in islice(found, titles, None)
    ]
    # Names above the columns but not beside the rows, as pandas writes without its index.
    are_names = top.cells == list(map(str, range(width))) or not any(map(is_entry, top.cells))
    fits = len(top.cells) == width > 2 and len(below) in (width, min(width, SAMPLE_ROWS - 1))
    if are_names and fits and is_hollow(below) and all(is_entry(row.cells[0]) for row in below):
        pairs = zip(top.cells, below, strict=False)
        return top, top.cells, [row._replace(cells=[name, *row.cells]) for name, row in pairs]
    names = _column_names(top, below)
    return top, names, below if names else rows


def _column_names(top: Row, below: list[Row]) -> list[str]:
    """The names in the top row, past its corner. There are none if it is a row of entries."""
    width, heads = usual_width([top, *below]), [row.cells[0] for row in below]
    names = top.cells[:width][1 - width :]
    if width < 2 or not below or not all(names):
        return []
    if len(top.cells) < width or not top.cells[0] or not all(map(is_entry, top.cells)):
        bare = [ADDED_TO_TITLE.sub("", name.casefold()) for name in names[: len(heads)]]
        alike = bare == [ADDED_TO_TITLE.sub("", name.casefold()) for name in heads]
        return heads + names[len(heads) :] if alike else names
    # The first row and column of a symmetric matrix agree too. They are names only if they
    # all differ, and the rest is 0 and 1.
    binary = all(is_binary(cell) for row in below for cell in row.cells[1:])
    return names if binary and names == heads and len({*names}) == len(names) > 2 else []


def is_entry(cell: str) -> bool:
    return bool(is_binary(cell)) or is_number(cell)


def is_hollow(rows: list[Row]) -> bool:
    """Whether the diagonal is 0, as in a graph without loops."""
    return all(is_zero(row.cell(place)) for place, row in enumerate(rows))
