"""Adjacency lists, Cytoscape's SIF and LGL: each node with its neighbours.

NetworkX's parser would cut the name C# short, and knows neither quotes nor other separators.
"""

from itertools import chain

import networkx as nx

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import Edge, from_names, from_networkx, parsing
from nx_diamond.files.formats.spellings import settle_spellings
from nx_diamond.files.source import Source, show
from nx_diamond.files.tables.edge_columns import refuse_cut_tuples
from nx_diamond.files.tables.edge_separator import edge_table
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import Row


def read_adjacency_list(source: Source) -> FileGraph:
    rows = _rows(source)
    if any(row.cell(1).startswith("{") for row in rows):  # a line for each neighbour
        with parsing(source, "multiline adjacency list"):
            lines = (f"{row.cells[0]}\0{' '.join(row.cells[1:])}" for row in rows)
            return from_networkx(nx.parse_multiline_adjlist(lines, "\n", "\0", nx.MultiGraph))
    if all(row.cells[0].endswith(":") for row in rows):
        return _graph(source, [[row.cells[0][:-1], *row.cells[1:]] for row in rows])
    return _graph(source, [row.cells for row in rows])


def read_sif(source: Source) -> FileGraph:
    """The second cell of a line is the kind of its edges."""
    rows = _rows(source)
    for row in rows:
        if len(row.cells) == 2:
            cause = f"not valid SIF: expected a node, a relation and nodes, not {show(row.cells)}"
            raise source.error(cause, row.line)
    graph = _graph(source, [[row.cells[0], *row.cells[2:]] for row in rows])
    graph.had_directions = any(row.cell(1) not in ("", "pp") for row in rows)  # pp: proteins bind
    return graph


def read_lgl(source: Source) -> FileGraph:
    """A line `# node`, and below it the neighbours, each perhaps with a weight."""
    names: list[str] = []
    edges: list[Edge] = []
    node = None
    for line, cells in enumerate(map(str.split, source.text.split("\n")), 1):
        if len(cells) == 2 and cells[0] == "#":
            names.append(node := cells[1])
        elif node is not None and 0 < len(cells) < 3 and all(map(is_number, cells[1:])):
            names.append(cells[0])
            edges.append((node, cells[0], dict(zip(["weight"], cells[1:], strict=False))))
        elif cells:
            raise source.error("not valid LGL: expected # NODE, or a neighbour and a weight", line)
    return from_names({name: {} for name in names}, edges)


def _rows(source: Source) -> list[Row]:
    table = edge_table(source, ragged=True)
    if table is None:
        raise source.error("no nodes, only comments")
    refuse_cut_tuples(table, table.sample)
    return [row._replace(cells=list(filter(None, row.cells))) for row in table.rows()]


def _graph(source: Source, lists: list[list[str]]) -> FileGraph:
    nodes: dict[str, dict[str, object]] = {name: {} for name in chain.from_iterable(lists)}
    edges: list[Edge] = [(node, other, {}) for node, *others in lists for other in others]
    return settle_spellings(source, from_names(nodes, edges))
