"""Edge lists: CSV, TSV, and the files of SNAP, KONECT and PACE 2016."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.finishing import SHEET_ERRORS
from nx_diamond.files.formats.numbered import WHOLE
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.dialect import HEAD, graph_table, separator_name, usual_width
from nx_diamond.files.tables.edge_layout import IF_EDGE, Layout, find_layout
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Block, Row, Table
from nx_diamond.files.tables.titles import find_column
from nx_diamond.files.tables.whole_numbers import in_order_of_mention, whole_numbers

KONECT = re.compile(r"\s*% *(bip|a?sym) [a-z]+ *\n")
SNAP_DIRECTED = re.compile(r"^# Directed graph", re.MULTILINE)
SIDES = "left:", "right:"  # KONECT numbers each side of a bipartite graph from 1


def read_edge_list(source: Source) -> ListedGraph:
    table = graph_table(source)
    layout = find_layout(table)
    kind = konect[1] if (konect := KONECT.match(source.text)) else None
    if kind == "bip":
        source.notice("a bipartite graph, so its nodes are named left:1, right:1 and so on")
    graph = _read_edges(table, layout, kind == "bip")
    graph.had_directions = kind == "asym" or bool(SNAP_DIRECTED.search(source.text, 0, HEAD))
    if source.settings.comments is None:
        _check_comments(table, graph)
    if source.settings.header is None and not source.reading["header"]:
        _doubt_counts(source, layout.body[0], graph)
    if doubts := "; ".join([*dict.fromkeys(source.doubts)][:2]):
        u, v = (show((layout.header and layout.header.cell(c)) or c + 1) for c in layout.ends)
        source.notice(f"took the columns {u} and {v} for the ends; {doubts}")
    return graph


def _read_edges(table: Table, layout: Layout, bipartite: bool) -> ListedGraph:
    """Number the nodes in the order in which the file first names them."""
    settings, first = table.source.settings, layout.body[0]
    wanted = {name: list[object]() for name in (settings.edge_weight, settings.edge_label) if name}
    # The other columns are not read. Messages need only their titles.
    attributes: dict[str, dict[int, object]] = {}
    if layout.header:
        attributes = {title: {} for title in layout.header.cells}
    elif is_number(first.cell(max(layout.ends) + 1)) or "{'weight':" in first.cells:
        attributes = {"weight": {}}
    numbers = None if bipartite or wanted else whole_numbers(table, first)
    if numbers is not None and max(layout.ends) < numbers.shape[1]:
        nodes, edges = in_order_of_mention(numbers.take(layout.ends, axis=1))
        return ListedGraph(nodes, edges, edge_attributes=attributes)
    vertices: dict[str, int] = defaultdict(count().__next__)
    parts = [np.empty(0, np.int32)]
    for block in _blocks(table, layout):
        names = block.cells
        if block.width != 2 or layout.ends != (0, 1):
            names = [""] * (2 * len(block.lines))
            names[::2], names[1::2] = map(block.column, layout.ends)
        if bipartite:
            names = [SIDES[place % 2] + name for place, name in enumerate(names)]
        parts.append(np.fromiter(map(vertices.__getitem__, names), np.int32, len(names)))
        for name, values in wanted.items():
            values += _values(table.source, layout, block, name)
    for name, values in wanted.items():
        attributes[name] = {edge: value for edge, value in enumerate(values) if value != ""}
    edges = np.concatenate(parts).reshape(-1, 2)
    return ListedGraph(list(vertices), edges, edge_attributes=attributes)


def _values(source: Source, layout: Layout, block: Block, name: str) -> Iterator[object]:
    """A column, or an attribute in the dicts that NetworkX writes after the ends."""
    column = max(layout.ends) + 1  # without a header, this is the column "weight"
    if layout.body[0].cell(column).startswith("{"):
        value = re.compile(
            rf"""["']{re.escape(name)}["']: (?:np\.\w+\()?(?:'([^']*)|([^,)}} ]*))"""
        )
        matches = (value.search(" ".join(row.cells)) for row in block.rows())
        return ("".join(match.groups("")) if match else "" for match in matches)
    is_titled = layout.header and name in layout.header.cells
    if name != "weight" or source.reading["header"] or is_titled:
        column = find_column(source, name, layout.header)
    return (source.value(row.cell(column), row.line, column) for row in block.rows())


def _blocks(table: Table, layout: Layout) -> Iterator[Block]:
    """The rows that are edges. If a block has anything odd, its rows are checked one by one."""
    source, width, skipped = table.source, usual_width(layout.body), []
    titles = [layout.header.cell(end) if layout.header else "" for end in layout.ends]
    words = {name for row in layout.body for name in row.cells[:2] if not is_number(name)}
    names = (cell for row in layout.body if len(row.cells) > 1 for cell in row.cells[:2])
    tabs_or_spaces = table.separator == "\t" and not any(" " in name for name in names)
    for block in table.blocks(layout.body[0]):
        first, second = map(block.column, layout.ends)
        if block.width == width and all(first) and all(second) and titles[0] not in first:
            yield block
            continue
        for row in block.rows():
            if tabs_or_spaces and len(row.cells) == 1 and 1 < len(row.cells[0].split()) <= width:
                row = row._replace(cells=row.cells[0].split())
            ends = list(map(row.cell, layout.ends))
            if not any(ends) and len(row.cells) > max(layout.ends):
                skipped.append(row.line)
            elif not all(ends):
                column = layout.ends[ends.index("")] + 1
                cause = f"an edge needs two names, but column {column} of {show(row.cells)}"
                if width == 1 and (sign := re.fullmatch(r"\w+([^\w\"])\w+(\1.*)?", row.cells[0])):
                    source.doubt(f"if {show(sign[1])} separates them", separator=sign[1])
                raise source.error("; ".join([f"{cause} is empty", *source.doubts[:1]]), row.line)
            elif not (source.reading["header"] and ends == titles):  # joined files repeat it
                if source.settings.columns is None:
                    _check_width(table, row, width, words)
                yield Block(row.cells, len(row.cells), [row.line])
    if skipped:
        source.notice(f"skipped {counted(len(skipped), 'row')} without ends", skipped[0])


def _check_width(table: Table, row: Row, usual: int, words: set[str]) -> None:
    """A row of another width may have the separator in a name, or further neighbours."""
    source, extras = table.source, row.cells[usual:]
    if table.separator == SPACES and len(row.cells) != usual and row.cell(2) in words:
        fix = "; ".join(["put names in quotes, or tabs between them", *source.doubts[:1]])
        raise source.error(f"a name seems to be cut in two in {show(row.cells)}; {fix}", row.line)
    is_odd = len(extras) > 1 or not is_number(row.cell(usual))
    if any(extras) and is_odd and not source.doubts and row.cell(2)[:1] not in ("{", "#", "%"):
        cause = f"line {row.line} has {len(row.cells)} cells, where most have {usual}"
        cause += f", and a name with a {separator_name(table)} needs quotes"
        source.doubt(f"{cause}; if they are further neighbours", format="adjlist")


def _check_comments(table: Table, graph: ListedGraph) -> None:
    """A comment such as "#python,#rust" may be an edge."""
    source, doubted = table.source, None
    marked = "#" in source.text or "%" in source.text  # far quicker to find than the pattern
    for match in re.finditer(r"\n[ \t]*([#%][^\s#%].*)", f"\n{source.text}" if marked else ""):
        first, second, *_ = *table.split(match[1]), ""
        if graph.find(first) is not None:
            flags = " or ".join(source.settings.spell("comments", sign) for sign in ("", first[0]))
            cause = f"{show(first)} starts a comment, but is a node too; pass {flags}"
            raise source.error(cause, source.line_at(match.start()))
        if doubted is None and (graph.find(second) is not None or first in SHEET_ERRORS):
            doubted = Row([], source.line_at(match.start()), match.start(), match.end())
    if doubted:
        table.guess(doubted, "a comment", IF_EDGE, comments="")


def _doubt_counts(source: Source, first: Row, graph: ListedGraph) -> None:
    """Some files start with their numbers of nodes and edges, which look like an edge."""
    (nodes, *others), edges = first.cells, graph.edges[1:]
    counts_edges = others in ([str(len(edges))], [nodes, str(len(edges))])
    # The count of nodes may include some without edges.
    if counts_edges and WHOLE.fullmatch(nodes) and int(nodes) >= len(np.unique(edges)) > 0:
        source.doubt(f"if line {first.line} counts the nodes and edges", header=True)
