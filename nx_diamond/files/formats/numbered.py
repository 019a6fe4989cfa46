"""DIMACS, PACE and Matrix Market: a header counts the nodes, which are numbered from 1."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.files.formats.common import by_name, numbered
from nx_diamond.files.formats.matrix import matrix_edges
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.table import Block, Row, Table

WHOLE = re.compile(r"[0-9]{1,18}")
NOT_GRAPHS = {
    **dict.fromkeys(["cnf", "wcnf", "knf", "dnf", "sat"], "a formula of logic"),
    **dict.fromkeys(["hs", "sc", "htd"], "a family of sets"),
}
TAGS = {tag: tag for tag in "eanvdx"}  # d and x tell how a graph was made
NO_ROW = Row([], 1)
BANNER = re.compile(r"\s*%+ *MatrixMarket[ \t]+matrix[ \t]+(\w+)[ \t]+\w+[ \t]*([\w-]*)", re.I)


def read_dimacs(source: Source) -> ListedGraph:
    """Edges are `e u v`, `a u v` or, for PACE, `u v`. `n v w` and `v v w` give a node's weight."""
    table = Table(source, comments=("c", "#", "%"))
    header = next(iter(table.sample), NO_ROW)
    if header.cell(0) != "p" or len(header.cells) < 4:
        raise source.error("expected the header of DIMACS or PACE: p TYPE NODES EDGES", header.line)
    if what := NOT_GRAPHS.get(header.cells[1].lower()):
        raise source.error(f"p {header.cells[1]} starts {what}, not a graph", header.line)
    counts = counts_in(source, header, header.cells[2:])
    if header.cells[1] == "ocr" and len(counts) > 2:  # PACE 2024 counts the nodes of each side
        return _listed(table, header, counts[0] + counts[1], counts[2], has_order=len(counts) > 3)
    return _listed(table, header, counts[0], counts[1])


def read_matrix_market(source: Source) -> ListedGraph:
    """Each entry of a sparse matrix is an edge, as is each entry of a dense one that is not 0."""
    banner = BANNER.match(source.text)
    dense = bool(banner and banner[1].lower() == "array")
    symmetry = (banner[2].lower() if banner else "") or "general"
    table = Table(source)
    header = (not dense and find_sizes(table)) or next(iter(table.sample), NO_ROW)
    if len(header.cells) != 3 - dense:
        sizes = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise source.error(f"expected the sizes of a Matrix Market file: {sizes}", header.line)
    size, columns, *claimed = counts_in(source, header, header.cells)
    if size != columns:
        cause = f"a matrix of {size:,} rows and {columns:,} columns is not the matrix of a graph"
        raise source.error(cause, header.line)
    if dense:  # the entries go down each column in turn; with a symmetry, from the diagonal on
        graph = without_edges(source, size, header)
        rows, skew = list(table.rows())[1:], symmetry == "skew-symmetric"
        needed = size * size if symmetry == "general" else size * (size + 1) // 2 - skew * size
        if len(rows) != needed:
            cause = f"this matrix needs {needed:,} entries, but the file has {len(rows):,}"
            raise source.error(cause, header.line)
        is_full = symmetry == "general"
        places = ((u, v) for u in range(size) for v in range(0 if is_full else u + skew, size))
        parts = (matrix_edges(source, [next(places)], row.cells, [row]) for row in rows)
        entries = [part[0] for part in parts if part]  # of a complex number, either part counts
        graph.edges = np.array([place for place, *_ in entries], np.int32).reshape(-1, 2)
        graph.edge_attributes = by_name(data for *_, data in entries)
    else:
        graph = _listed(table, header, size, claimed[0])
    graph.had_directions = symmetry == "general"
    return graph


def find_sizes(table: Table) -> Row | None:
    """The line ROWS COLUMNS ENTRIES, which some collections make a comment, or leave out."""
    for row in [*table.sample[:1], *filter(None, map(table.comment_above, table.sample[:1]))]:
        if len(row.cells) == 3 and all(map(WHOLE.fullmatch, row.cells)):
            height, width, entries = map(int, row.cells)  # "1 1 7" is rather a first entry
            if height == width > 1 or entries + 1 == sum(1 for _ in table.rows()):
                return row
    return None


def counts_in(source: Source, header: Row, cells: list[str]) -> list[int]:
    for cell in cells:
        if not WHOLE.fullmatch(cell):
            raise source.error(f"the header has {show(cell)} in place of a count", header.line)
    return list(map(int, cells))


def without_edges(source: Source, size: int, header: Row) -> ListedGraph:
    source.check_node_count(size, header.line)
    return ListedGraph(numbered(size), np.empty((0, 2), np.int32))


def _listed(
    table: Table, header: Row, size: int, claimed: int, has_order: bool = False
) -> ListedGraph:
    """The graph in the rows below a header. PACE 2024 may first list its nodes in an order."""
    source, graph = table.source, without_edges(table.source, size, header)
    first = next((row for row in table.sample if row.start > header.start), None)
    edges, found = [graph.edges], 0
    for tag, rows in _by_tag(table.blocks(first) if first else ()):
        if tag == "n" or (tag == "v" and rows.width == 3):  # "v 1 x y" is a position
            vertices = _vertices(source, rows, [1], size)[:, 0].tolist()
            weights = graph.attributes.setdefault("weight", {})
            weights.update(zip(vertices, rows.column(2), strict=True))
        elif tag in ("", "e", "a") and not (has_order and rows.width == 1):
            edges.append(_vertices(source, rows, [len(tag), len(tag) + 1], size))
            if rows.width > len(tag) + 2:
                costs = rows.column(len(tag) + 2) if source.settings.edge_weight else ()
                graph.edge_attributes.setdefault("weight", {}).update(enumerate(costs, found))
            graph.had_directions |= tag == "a"
            found += len(rows.lines)
    graph.edges = np.concatenate(edges)
    cause = f"the header claims {counted(claimed, 'edge')}, but the file has {found:,}"
    if header.cell(0) == "p" and claimed == 2 * found > 0:
        source.notice(f"{cause}; it counts each at both ends, or is cut short", header.line)
    elif found < claimed:
        raise source.error(f"{cause}; it may be cut short", header.line)
    elif found > claimed:
        source.notice(cause, header.line)
    return graph


def _by_tag(blocks: Iterable[Block]) -> Iterator[tuple[str, Block]]:
    """The runs of rows that start with the same one of TAGS, or with none of them."""
    for block in blocks:
        end = 0
        for tag, run in groupby(map(TAGS.get, block.column(0))):
            start, end = end, end + len(list(run))
            cells = block.cells[start * block.width : end * block.width]
            yield tag or "", Block(cells, block.width, block.lines[start:end])


def _vertices(source: Source, block: Block, columns: list[int], size: int) -> Vertices:
    """The vertices for the node numbers in these columns, with a row for each of the block's."""
    cells = [block.column(column) for column in columns]
    digits = "".join(map("".join, cells))
    if digits.isascii() and digits.isdigit():
        with suppress(ValueError, OverflowError):
            numbers = np.array(cells, np.int64)
            if numbers.min() >= 1 and numbers.max() <= size:
                return np.ascontiguousarray(numbers.T - 1, np.int32)
    rows = zip(block.lines, *cells, strict=True)  # the slow way, to find the fault
    return np.array([[vertex_of(source, c, size, line) for c in row] for line, *row in rows], "i")


def vertex_of(source: Source, cell: str, size: int, line: int) -> int:
    if WHOLE.fullmatch(cell) and 1 <= int(cell) <= size:
        return int(cell) - 1
    found = show(cell) if cell else "nothing"
    raise source.error(f"expected a node number from 1 to {size:,}, but found {found}", line)
