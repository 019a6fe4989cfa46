"""Adjacency lists, Cytoscape's SIF and LGL: each node with its neighbours.

NetworkX's parser would cut the name C# short, and knows neither quotes nor other separators.
"""

import re
from contextlib import suppress

import networkx as nx

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.common import Edge, from_names, from_networkx, parsing
from nx_diamond.files.source import FileError, Source, show
from nx_diamond.files.tables.dialect import (
    TITLE_ROWS,
    all_differ,
    graph_table,
    most,
    possible_tables,
    separator_name,
)
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import Row, Table
from nx_diamond.files.tables.titles import best_pair, is_dated


def read_adjacency_list(source: Source) -> ListedGraph:
    rows = _rows(source, find_listed_neighbours(source))
    if any(row.cell(1).startswith("{") for row in rows):  # NetworkX's line for each neighbour
        with parsing(source, "multiline adjacency list"):
            lines = (f"{row.cells[0]}\0{' '.join(row.cells[1:])}" for row in rows)
            return from_networkx(nx.parse_multiline_adjlist(lines, "\n", "\0", nx.MultiGraph))
    colon = ":" if all(row.cells[0].endswith(":") for row in rows) else ""
    return _graph([[row.cells[0].removesuffix(colon), *row.cells[1:]] for row in rows])


def read_sif(source: Source) -> ListedGraph:
    """The second cell of a line is the kind of its edges."""
    rows = _rows(source)
    for row in rows:
        if len(row.cells) == 2:
            cause = f"not valid SIF: expected a node, a relation and nodes, not {show(row.cells)}"
            raise source.error(cause, row.line)
    graph = _graph([[row.cells[0], *row.cells[2:]] for row in rows])
    graph.had_directions = any(row.cell(1) not in ("", "pp") for row in rows)  # pp: proteins bind
    return graph


def read_lgl(source: Source) -> ListedGraph:
    """A line `# node`, and below it the neighbours, each perhaps with a weight."""
    nodes, edges, node = dict[str, dict[str, object]](), list[Edge](), None
    for line, cells in enumerate(map(str.split, source.text.split("\n")), 1):
        if len(cells) == 2 and cells[0] == "#":
            nodes[node := cells[1]] = {}
        elif node is not None and 0 < len(cells) < 3 and all(map(is_number, cells[1:])):
            nodes[cells[0]] = {}
            edges.append((node, cells[0], {"weight": "".join(cells[1:]) or None}))
        elif cells:
            raise source.error("not valid LGL: expected # NODE, or a neighbour and a weight", line)
    return from_names(nodes, edges)


def find_listed_neighbours(source: Source) -> tuple[Table, str] | None:
    """For rows such as `Ash,Box;Cork`: the table, and the sign that separates within a cell."""
    tables = possible_tables(source)
    if any(len(top := table.sample[0].cells) > 2 and best_pair(top) for table in tables):
        return None  # a header such as "id,from,to" spares us a pass over the whole file
    for table in tables:
        signs = [sign for sign in ";,| " if any(sign in row.cell(1) for row in table.sample)]
        if not signs or not all_differ(table.sample, 0):
            continue
        with suppress(FileError):  # a wrong separator may fail on a later row
            nodes = {name for block in table.blocks(table.sample[0]) for name in block.column(0)}
            for sign in signs:
                cells = [row.cells[1] for row in table.sample if sign in row.cell(1)]
                if most(c not in nodes and len(nodes & {*_listed(c, sign)}) > 1 for c in cells):
                    return table, sign
    return None


def _listed(cell: str, sign: str) -> list[str]:
    """The names in a cell such as `Box;Cork`, or `['Box', 'Cork']` as pandas writes a list."""
    if cell.startswith("[") and cell.endswith("]"):
        return [name.strip(" '\"") for name in cell[1:-1].split(sign)]
    return [name.strip() for name in cell.split(sign)]


def _rows(source: Source, listed: tuple[Table, str] | None = None) -> list[Row]:
    """The rows without their empty cells, and without a header or a title."""
    table = listed[0] if listed else graph_table(source, ragged=True)
    source.reading["separator"], rows = separator_name(table), list(table.rows())
    if listed:
        for row in rows:  # any later columns hold something else
            row.cells[1:] = _listed(row.cell(1), listed[1])
    top, *below = [row._replace(cells=list(filter(None, row.cells))) for row in rows]
    is_title = source.settings.header
    for place, row in enumerate([top, *below[:TITLE_ROWS]] if is_title is not False else ()):
        is_header = re.fullmatch(r"(?i)neighbou?rs", row.cell(1)) and below[place:]
        if is_header and not any(row.cells[1] in other.cells for other in below[place:]):
            table.guess(row, "the header", "if not", header=False)
            return below[place:]
    names = {name for row in below for name in row.cells}
    if is_title is None and below and names.isdisjoint(top.cells) and not table.comment_above(top):
        kinds = {_kind(row.cells[end]) for row in below for end in (0, -1)}
        is_title = not {*map(_kind, top.cells[:1] + top.cells[2:] + top.cells[-1:])} <= kinds
        is_title |= top.cells[0].lower() in ("node", "vertex", "id", "name", "from", "source")
        is_title |= is_dated(table, top)
        if is_title or len(top.cells) > 1:
            table.guess(top, "a title" if is_title else "nodes", "if not", header=not is_title)
    return below if is_title and below else [top, *below]


def _kind(name: str) -> tuple[bool, ...]:
    """How a name is written. A title differs from all nodes in spaces, case or being a number."""
    return " " in name, name.islower(), is_number(name.rstrip(":"))


def _graph(lists: list[list[str]]) -> ListedGraph:
    edges: list[Edge] = [(node, other, {}) for node, *others in lists for other in others]
    return from_names({name: {} for names in lists for name in names}, edges)
