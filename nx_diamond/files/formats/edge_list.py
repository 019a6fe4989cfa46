"""Edge lists: CSV, TSV, and the files of SNAP, KONECT and PACE 2016."""

import re
from collections import defaultdict
from itertools import count

import numpy as np

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.numbered import WHOLE
from nx_diamond.files.formats.spellings import settle_spellings
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.dialect import HEAD, find_column, separator_name, usual_width
from nx_diamond.files.tables.edge_layout import Layout, find_layout
from nx_diamond.files.tables.edge_separator import edge_table
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Block, Table
from nx_diamond.files.tables.whole_numbers import in_order_of_mention, whole_numbers

KONECT_KIND = re.compile(r"\s*% *(bip|asym) [a-z]+ *\n")
SNAP_DIRECTED = re.compile(r"^# Directed graph", re.MULTILINE)
FEW_EDGES = 5
SIDES = "left:", "right:"  # KONECT numbers each side of a bipartite graph from 1


def read_edge_list(source: Source) -> FileGraph:
    table = edge_table(source)
    if table is None:
        raise source.error("no edges, only comments")
    layout = find_layout(table)
    kind = konect[1] if (konect := KONECT_KIND.match(source.text)) else None
    if kind == "bip":
        source.notice(
            f"a bipartite graph, so its nodes are named {SIDES[0]}1, {SIDES[1]}1 and so on"
        )
    graph = _read_edges(table, layout, kind == "bip")
    graph.had_directions = kind == "asym" or bool(SNAP_DIRECTED.search(source.text, 0, HEAD))
    graph.edge_values = {title: {} for title in (layout.header.cells if layout.header else ())}
    if name := source.settings.edge_weight:
        column = (
            2
            if name == "weight" and not layout.header
            else find_column(source, name, layout.header)
        )
        rows = table.rows(layout.body[0].start, layout.body[0].line)
        graph.edge_values[name] = dict(
            enumerate(
                r.cell(column) for r in rows if not layout.header or r.cells != layout.header.cells
            )
        )
    if source.settings.comments is None:
        _check_comments(table, graph)
    if source.settings.header is None and not layout.header:
        _check_counts(source, layout, graph)
    return settle_spellings(source, graph)


def _read_edges(table: Table, layout: Layout, bipartite: bool) -> FileGraph:
    """Number the nodes in the order in which the file first names them."""
    numbers = None if bipartite else whole_numbers(table, layout.body[0])
    if numbers is not None and max(layout.ends) < numbers.shape[1]:
        return FileGraph(*in_order_of_mention(numbers.take(layout.ends, axis=1)))
    vertices: dict[str, int] = defaultdict(count().__next__)
    width, parts = usual_width(layout.body), []
    check_width = table.source.settings.columns is None
    for block in table.blocks(layout.body[0]):
        names = _ends(table, layout, block)
        if check_width and block.width != width:
            check_width = _check_width(table, block, width)
        if bipartite:
            names = [SIDES[place % 2] + name for place, name in enumerate(names)]
        parts.append(np.fromiter(map(vertices.__getitem__, names), np.int32, len(names)))
    return FileGraph(list(vertices), np.concatenate(parts).reshape(-1, 2))


def _ends(table: Table, layout: Layout, block: Block) -> list[str]:
    """The two names of each edge, one after the other."""
    names = block.cells
    if (block.width, *layout.ends) != (2, 0, 1):
        names = [""] * (2 * len(block.lines))
        names[::2], names[1::2] = map(block.column, layout.ends)
    if not all(names):
        row, end = divmod(names.index(""), 2)
        found = block.cells[row * block.width : (row + 1) * block.width]
        flag = table.source.settings.spell("separator", separator_name(table))
        raise table.source.error(
            f"an edge needs two names, but column {layout.ends[end] + 1} of {show(found)} is "
            f"empty (read with {flag})",
            block.lines[row],
        )
    if layout.header:  # files that were joined repeat it
        titles = [layout.header.cell(end) for end in layout.ends]
        if titles[0] in names:
            pairs = (names[place : place + 2] for place in range(0, len(names), 2))
            return [name for pair in pairs if pair != titles for name in pair]
    return names


def _check_width(table: Table, block: Block, usual: int) -> bool:
    """A row of another width may have the separator in a name. False once the user is told."""
    source = table.source
    for row, line in enumerate(block.lines):
        cells = block.cells[row * block.width : (row + 1) * block.width]
        cause = f"{counted(len(cells), 'cell')}, where most rows have {usual}"
        if table.separator == SPACES and not _has_plain_extras(cells, usual):
            fix = "put names with spaces in quotes, and give each edge a row with the same columns"
            raise source.error(f"{cause}; {fix}", line)
        if table.separator != SPACES and any(c and not is_number(c) for c in cells[usual:]):
            source.notice(f"{cause}; a name with a {separator_name(table)} needs quotes", line)
            return False
    return True


def _has_plain_extras(cells: list[str], usual: int) -> bool:
    """Whether what follows two names is surely no name: a weight, a comment or attributes."""
    extras = cells[2:]
    if not extras or extras[0].startswith(("{", "#", "%")):
        return True
    if all(map(is_number, extras)):  # many numbers are an adjacency list
        return len(cells) <= max(usual, 3)
    return all(map(is_number, cells[:2]))


def _check_comments(table: Table, graph: FileGraph) -> None:
    """A comment such as "#python,#rust" may be an edge."""
    source = table.source
    if "#" not in source.text and "%" not in source.text:
        return
    flag = source.settings.spell("comments", "")
    doubted = None
    for match in re.finditer(r"\n[ \t]*([#%][^\s#%].*)", "\n" + source.text):
        first, second, *_ = *table.split(match[1]), ""
        if graph.find(first) is not None:
            other = source.settings.spell("comments", first[0])
            cause = f"{show(first)} starts a comment, but is a node too; pass {flag} or {other}"
            raise source.error(cause, source.line_at(match.start()))
        if doubted is None and graph.find(second) is not None:
            doubted = match
    if doubted:
        cause = f"took {show(doubted[1])} for a comment; if it is an edge, pass {flag}"
        source.notice(cause, source.line_at(doubted.start()))


def _check_counts(source: Source, layout: Layout, graph: FileGraph) -> None:
    """Some files start with their numbers of nodes and edges, which look like an edge."""
    first, edges = layout.body[0], graph.edges[1:]
    nodes, *others = first.cells
    if others not in ([str(len(edges))], [nodes, str(len(edges))]) or not WHOLE.fullmatch(nodes):
        return
    # The count may include nodes without edges, but among few edges that is more likely chance.
    named = len(np.unique(edges))
    if int(nodes) == named or (int(nodes) > named and len(edges) > FEW_EDGES):
        flag, other = (source.settings.spell("header", value) for value in (True, False))
        cause = f"this seems to count the nodes and edges; pass {flag}, or for an edge {other}"
        raise source.error(cause, first.line)
