"""Pajek networks.

The libraries' parsers lose edges without a word: NetworkX's joins nodes of one label and misreads a
second section, and igraph's stops at an empty line or at one that it does not know.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import Edge, by_name, name_by_labels
from nx_diamond.files.formats.numbered import counts_in, is_non_zero, vertex_of, without_edges
from nx_diamond.files.source import Source, show
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import Row, Table

EDGE_SECTIONS = {"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"}
# Data about the nodes, which a project file has after its network.
APPENDICES = {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}
TIMES = re.compile(r"\[\d+[-,\]*]")
SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}


def read_pajek(source: Source) -> FileGraph:
    (header, rows), *sections = _sections(source)
    size, *first_side = counts_in(source, header, [header.cell(1), *header.cells[2:3]])
    graph = without_edges(source, size, header)
    for row in rows:
        vertex = vertex_of(source, row.cells[0], size, row.line)
        for name, value in _attributes(row.cells[1:]).items():
            graph.attributes.setdefault(name, {})[vertex] = value
    edges: list[Edge] = []
    for header, rows in sections:
        title = header.cells[0].lower()
        if title == "*matrix":
            edges += _matrix_edges(source, header, rows, size, sum(first_side))
        else:
            edges += _listed_edges(source, rows, size, title.endswith("list"))
        graph.had_directions |= bool(rows) and not title.startswith("*edges")
    graph.edges = np.array([edge[:2] for edge in edges], np.int32).reshape(-1, 2)
    graph.edge_values = by_name(data for *_, data in edges)
    name_by_labels(source, graph)
    return graph


def _sections(source: Source) -> list[tuple[Row, list[Row]]]:
    """The header and the rows of the vertices, and then of each section of edges."""
    sections: list[tuple[Row, list[Row]]] = []
    in_appendix = False
    for row in Table(source).rows():
        title = row.cells[0].lower()
        if title == "*description":
            continue
        if title in APPENDICES or (in_appendix and title not in ("*network", *EDGE_SECTIONS)):
            in_appendix = True
        elif title in (EDGE_SECTIONS if sections else {"*vertices"}):
            sections.append((row, []))
            in_appendix = False
        elif sections and not title.startswith("*"):
            sections[-1][1].append(row)
        elif sections or (title.startswith("*") and title != "*network"):  # else it is a title
            raise source.error(f"not valid Pajek: did not expect {show(row.cells[0])}", row.line)
    if not sections:
        raise source.error("not valid Pajek: no line *Vertices")
    return sections


def _attributes(cells: list[str]) -> dict[str, object]:
    """After a vertex's number come its label, its coordinates, a shape, and names with values."""
    coordinates = list(takewhile(is_number, cells[1:4]))
    # The times at which it is present, such as [1-5, 9], come last.
    rest = list(takewhile(lambda cell: not TIMES.match(cell), cells[1 + len(coordinates) :]))
    pairs = rest[1:] if rest and rest[0].lower() in SHAPES else rest[len(rest) % 2 :]
    return {
        **dict(zip(pairs[::2], pairs[1::2], strict=False)),
        **dict(zip("xyz", coordinates, strict=False)),
        **({"label": cells[0]} if cells else {}),
    }


def _listed_edges(source: Source, rows: list[Row], size: int, are_lists: bool) -> Iterator[Edge]:
    """A row is an edge with its attributes or, in a list, a vertex with all its neighbours."""
    for row in rows:
        start = row.cells[0].endswith(":")  # the number of a relation
        cells, weight = [row.cell(start), row.cell(start + 1)], row.cell(start + 2)
        if are_lists:  # in which a sign marks a negative tie
            cells, weight = [cell.removeprefix("-") for cell in row.cells[start:]], ""
        first, *others = (vertex_of(source, cell, size, row.line) for cell in cells or [""])
        yield from ((first, v, {"weight": weight} if is_number(weight) else {}) for v in others)


def _matrix_edges(
    source: Source, header: Row, rows: list[Row], size: int, first_side: int
) -> Iterator[Edge]:
    """In a network with two sides, the rows are one side and the columns the other."""
    height, width = first_side or size, size - first_side
    if len(rows) != height or any(len(row.cells) != width for row in rows):
        raise source.error(f"expected a matrix of {height:,} by {width:,} numbers", header.line)
    for u, row in enumerate(rows):
        for v, cell in enumerate(row.cells, first_side):
            if is_non_zero(source, cell, row.line):
                yield u, v, {"weight": cell}
