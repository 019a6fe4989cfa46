"""DIMACS, PACE and Matrix Market: a header counts the nodes, which are numbered from 1."""

import re
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.table import Block, Row, Table

WHOLE = re.compile(r"[0-9]{1,18}")
NOT_GRAPHS = {
    **dict.fromkeys(["cnf", "wcnf", "knf", "dnf", "sat"], "a formula of logic"),
    **dict.fromkeys(["hs", "sc", "htd"], "a family of sets"),
}
BANNER = re.compile(r"\s*%+ *MatrixMarket[ \t]+matrix[ \t]+(\w+)[ \t]+\w+[ \t]*([\w-]*)", re.I)


def read_dimacs(source: Source) -> ListedGraph:
    """Edges are `e u v`, `a u v` or, for PACE, `u v`. A line `n v w` gives a node's weight."""
    table = Table(source, comments=("c", "#", "%"))
    header, *body = table.sample or [Row([], 1, 0, 0)]
    if header.cell(0) != "p" or len(header.cells) < 4:
        raise source.error("expected the header of DIMACS or PACE: p TYPE NODES EDGES", header.line)
    if what := NOT_GRAPHS.get(header.cells[1].lower()):
        raise source.error(f"p {header.cells[1]} starts {what}, not a graph", header.line)
    counts = counts_in(source, header, header.cells[2:])
    # PACE 2024 counts the two sides of a bipartite graph apart.
    size, claimed = (sum(counts[:2]), counts[-1]) if header.cells[1] == "ocr" else counts[:2]
    graph, parts = without_edges(source, size, header), []
    for block in table.blocks(body[0]) if body else ():
        for tag, rows in _by_tag(block):
            if tag == "n":
                vertices = _vertices(source, rows, [1], size)[:, 0].tolist()
                weights = graph.attributes.setdefault("weight", {})
                weights.update(zip(vertices, rows.column(2), strict=True))
            else:
                parts.append(_vertices(source, rows, [1, 2] if tag else [0, 1], size))
                graph.had_directions |= tag == "a"
    graph.edges = np.concatenate([graph.edges, *parts])
    if 2 * len(graph.edges) != claimed:  # some headers count each edge at both ends
        _check_count(source, header, claimed, len(graph.edges))
    return graph


def read_matrix_market(source: Source) -> ListedGraph:
    """Each entry of a sparse matrix is an edge, as is each entry of a dense one that is not 0."""
    banner = BANNER.match(source.text)
    dense = bool(banner and banner[1].lower() == "array")
    symmetry = (banner[2].lower() if banner else "") or "general"
    table = Table(source)
    header, *body = table.sample or [Row([], 1, 0, 0)]
    if len(header.cells) != 3 - dense:
        sizes = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise source.error(f"expected the sizes of a Matrix Market file: {sizes}", header.line)
    size, columns, *claimed = counts_in(source, header, header.cells)
    graph = without_edges(source, max(size, columns), header)
    if size != columns:
        cause = f"a matrix of {size:,} rows and {columns:,} columns is not the matrix of a graph"
        raise source.error(cause, header.line)
    blocks = table.blocks(body[0]) if body else ()
    if dense:
        entries = [is_edge for block in blocks for is_edge in _non_zeros(source, block)]
        graph.edges = _dense_edges(source, header, entries, size, symmetry)
    else:
        parts = [_vertices(source, block, [0, 1], size) for block in blocks]
        graph.edges = np.concatenate([graph.edges, *parts])
        _check_count(source, header, claimed[0], len(graph.edges))
    graph.had_directions = symmetry == "general"
    return graph


def counts_in(source: Source, header: Row, cells: list[str]) -> list[int]:
    for cell in cells:
        if not WHOLE.fullmatch(cell):
            raise source.error(f"the header has {show(cell)} in place of a count", header.line)
    return list(map(int, cells))


def without_edges(source: Source, size: int, header: Row) -> ListedGraph:
    source.check_node_count(size, header.line)
    return ListedGraph(list(map(str, range(1, size + 1))), np.empty((0, 2), np.int32))


def _check_count(source: Source, header: Row, claimed: int, found: int) -> None:
    cause = f"the header claims {counted(claimed, 'edge')}, but the file has {found:,}"
    if found < claimed:
        raise source.error(f"{cause}; it may be cut short", header.line)
    if found > claimed:
        source.notice(cause, header.line)


def _by_tag(block: Block) -> list[tuple[str, Block]]:
    """The runs of rows that start with the same one of e, a and n, or with none of them."""
    runs, start = [], 0
    for tag, run in groupby(cell if cell in ("e", "a", "n") else "" for cell in block.column(0)):
        end = start + len(list(run))
        cells = block.cells[start * block.width : end * block.width]
        runs.append((tag, Block(cells, block.width, block.lines[start:end])))
        start = end
    return runs


def _vertices(source: Source, block: Block, columns: list[int], size: int) -> Vertices:
    """The vertices for the node numbers in these columns, one row a row."""
    cells = [block.column(column) for column in columns]
    digits = "".join(map("".join, cells))
    if digits.isascii() and digits.isdigit():
        try:
            numbers = np.array(cells, np.int64)
            if numbers.min() >= 1 and numbers.max() <= size:
                return np.ascontiguousarray(numbers.T - 1, np.int32)
        except (ValueError, OverflowError):
            pass
    rows = zip(block.lines, *cells, strict=True)  # the slow way, to find the fault
    return np.array([[vertex_of(source, c, size, line) for c in row] for line, *row in rows], "i")


def vertex_of(source: Source, cell: str, size: int, line: int) -> int:
    if WHOLE.fullmatch(cell) and 1 <= int(cell) <= size:
        return int(cell) - 1
    found = show(cell) if cell else "nothing"
    raise source.error(f"expected a node number from 1 to {size:,}, but found {found}", line)


def is_non_zero(source: Source, cell: str, line: int) -> bool:
    try:
        return float(cell) != 0
    except ValueError:
        raise source.error(f"{show(cell)} is not a number", line) from None


def _non_zeros(source: Source, block: Block) -> Iterator[bool]:
    """A row is one entry, which has two numbers if it is complex."""
    for line, *parts in zip(block.lines, *map(block.column, range(block.width)), strict=True):
        yield any(is_non_zero(source, part, line) for part in parts)


def _dense_edges(
    source: Source, header: Row, entries: list[bool], size: int, symmetry: str
) -> Vertices:
    """The entries go down each column in turn; with a symmetry, from the diagonal on."""
    skew = symmetry == "skew-symmetric"
    claimed = size * size if symmetry == "general" else size * (size + 1) // 2 - skew * size
    if len(entries) != claimed:
        cause = f"this matrix needs {claimed:,} entries, but the file has {len(entries):,}"
        raise source.error(cause, header.line)
    if symmetry == "general":
        ends = np.indices((size, size)).reshape(2, -1)
    else:
        ends = np.array(np.triu_indices(size, skew))
    return np.ascontiguousarray(ends.T[np.array(entries, bool)], np.int32)
