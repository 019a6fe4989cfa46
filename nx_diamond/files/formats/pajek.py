"""Pajek networks.

The libraries' parsers lose edges without a word: NetworkX's joins nodes of one label and misreads a
second section, and igraph's stops at an empty line or at one that it does not know.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.common import Edge, from_names, name_by_labels, numbered
from nx_diamond.files.formats.matrix import matrix_edges
from nx_diamond.files.formats.numbered import counts_in, vertex_of
from nx_diamond.files.source import Source, show
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import Row, Table

EDGE_SECTIONS = {"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"}
# Data about the nodes, which a project file has after its network.
APPENDICES = {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}
TIMES = re.compile(r"\[\d+[-,\]*]")
SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}


def read_pajek(source: Source) -> ListedGraph:
    (header, rows), *sections = _sections(source)
    size, *first_side = counts_in(source, header, [header.cell(1), *header.cells[2:3]])
    source.check_node_count(size, header.line)
    nodes: dict[int, dict[str, object]] = {vertex: {} for vertex in range(size)}
    for row in rows:
        nodes[vertex_of(source, row.cells[0], size, row.line)] |= _attributes(row.cells[1:])
    edges, directed = list[Edge](), False
    for header, rows in sections:
        title = header.cells[0].lower()
        if title == "*matrix":
            heads, columns = range(sum(first_side) or size), range(sum(first_side), size)
            if len(rows) != len(heads):  # in a bipartite network, the rows are the first side
                cause = f"expected a matrix of {len(heads):,} by {len(columns):,} numbers"
                raise source.error(cause, header.line)
            edges += matrix_edges(source, heads, columns, rows)
        else:
            edges += _listed_edges(source, rows, size, title.endswith("list"))
        directed |= bool(rows) and not title.startswith("*edges")
    return name_by_labels(source, replace(from_names(nodes, edges, directed), nodes=numbered(size)))


def _sections(source: Source) -> list[tuple[Row, list[Row]]]:
    """The header and the rows of the vertices, and then of each section of edges."""
    sections: list[tuple[Row, list[Row]]] = []
    in_appendix = False
    for row in Table(source, comments=("#", "%", "*Description", "*description")).rows():
        title = row.cells[0].lower()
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
    named = [*zip(pairs[::2], pairs[1::2], strict=False), *zip("xyz", coordinates, strict=False)]
    return dict(named, label=cells[0] if cells else None)


def _listed_edges(source: Source, rows: list[Row], size: int, are_lists: bool) -> Iterator[Edge]:
    """A row is an edge with its attributes or, in a list, a vertex with all its neighbours."""
    for row in rows:
        start = 1 if row.cells[0].endswith(":") else 0  # skip the number of a relation
        cells, weight = [row.cell(start), row.cell(start + 1)], row.cell(start + 2)
        if are_lists:  # there, a minus marks a negative tie
            cells, weight = [cell.removeprefix("-") for cell in row.cells[start:]], ""
        first, *others = (vertex_of(source, cell, size, row.line) for cell in cells or [""])
        yield from ((first, v, {"weight": weight} if is_number(weight) else {}) for v in others)
