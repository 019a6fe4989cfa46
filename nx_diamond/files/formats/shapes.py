"""The formats that have no mark of their own, told from an edge list by the shape of their rows.

Each test gives the format if no edge list looks so, raises FileError if one might, or gives None.
"""

import re
from collections import Counter
from itertools import islice

from nx_diamond.files.formats.matrix import (
    column_names,
    is_binary,
    is_entry,
    is_hollow,
    is_zero,
    matrix_rows,
)
from nx_diamond.files.formats.metis import read_metis
from nx_diamond.files.formats.numbered import WHOLE
from nx_diamond.files.source import FileError, Source
from nx_diamond.files.tables.dialect import HEAD, most, usual_width
from nx_diamond.files.tables.edge_columns import ARROW
from nx_diamond.files.tables.edge_separator import edge_table
from nx_diamond.files.tables.edge_titles import hinted_ends, titled_ends
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SAMPLE_ROWS, SPACES, Row, Table

KONECT = re.compile(r"\s*% *(bip|a?sym) [a-z]+ *\n")
NETWORKX_HEADER = re.compile(r"\s*#.*\s+# GMT ")
GRAPH6 = re.compile(r"\s*+(:?[?-~]++)\s*+")
LGL_NODE = re.compile(r"^# (\S+) *$", re.MULTILINE)
RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # those in Cytoscape's manual


def format_by_shape(source: Source, suffix: str) -> str:
    if KONECT.match(source.text):
        return "edgelist"
    if name := _lines(source) or _metis(source, suffix):
        return name
    tests = _matrix, _trivial_graph, _lgl, _sif, _adjacency_list
    table = edge_table(source)
    return next(filter(None, (test(table) for test in tests if table)), "edgelist")


def _doubt(source: Source, what: str, name: str, may_be_edges: bool = True) -> FileError:
    cause = f"this looks like {what}; to read it so, pass {source.settings.spell('format', name)}"
    return source.error(cause + _or_edges(source) * may_be_edges)


def _or_edges(source: Source) -> str:
    return f"; if each row is one edge, pass {source.settings.spell('format', 'edgelist')}"


def _metis(source: Source, suffix: str) -> str | None:
    """PACE 2016 calls its edge lists .graph too."""
    lines = map(str.split, source.text[:HEAD].split("\n")[:-1][:SAMPLE_ROWS])
    top, *rows = [cells for cells in lines if cells and cells[0][0] not in "%#"] or [[]]
    if not (rows and 2 <= len(top) <= 4 and all(map(WHOLE.fullmatch, top))):
        return None
    widths = {len(top), *map(len, rows)}
    length = source.text.count("\n") - source.text.count("\n%") - (source.text[0] == "%")
    fits = int(top[0]) < length <= 2 * int(top[0]) + SAMPLE_ROWS  # with room for empty lines
    uneven = sum(len(cells) != len(top) for cells in rows) > 1
    no_chance = len(widths) > 3 or length > SAMPLE_ROWS
    likely = suffix == "graph" or (no_chance and length == int(top[0]) + 1)
    if likely and uneven and all(cell.isdigit() for cells in rows for cell in cells):
        return "metis"  # if it is damaged, the reader says how
    if not (fits or len(widths) > 1) or not 0 < int(top[1]) <= len(source.text):
        return None
    try:
        read_metis(source)
    except FileError:
        return None
    if len(widths) == 1 and suffix != "graph":
        raise _doubt(source, "METIS", "metis")
    return "metis"


def _lines(source: Source) -> str | None:
    """The formats whose lines need not split as those of a table do."""
    if word := GRAPH6.fullmatch(source.text):
        size = ord(word[1][0]) - 63  # and six pairs of nodes in each further character
        if word[1][0] in ":~" or len(word[1]) == 1 + (size * (size - 1) + 10) // 12:
            return "graph6"
    # Old versions of NetworkX wrote that header above edge lists too.
    if NETWORKX_HEADER.match(source.text) and (table := edge_table(source, ragged=True)):
        rows = table.sample
        if len(rows) > 1 and len(rows[0].cells) == 2 and any(r.cell(1)[:1] == "{" for r in rows):
            return "adjlist"
        if _heads(rows) and len({len(row.cells) for row in rows}) > 1:
            return None if any("{" in row.cell(2) for row in rows) else "adjlist"
    return None


def _matrix(table: Table) -> str | None:
    top, *below = rows = matrix_rows(table, table.sample)
    if titled_ends(top.cells):
        return None
    if names := column_names(top, below):
        name = _named_matrix(table, top, below, names)
    else:
        name = _bare_matrix(table, rows)
    width = usual_width(rows)
    is_square = abs(min(width, SAMPLE_ROWS) - len(rows)) <= 1
    numeric = (most(is_entry(row.cell(column)) for row in below) for column in range(1, 6))
    pairs = {frozenset(row.cells[:2]) for row in below if row.cells[0] != row.cell(1)}
    are_edges = len(pairs) == len(below) and not (names and _heads(below) & {*names})
    if not name and is_square and width > 5 and not are_edges and all(numeric):
        raise _doubt(table.source, "an adjacency matrix", "matrix")
    return name


def _bare_matrix(table: Table, rows: list[Row]) -> str | None:
    size = len(rows[0].cells)
    cells = {cell for row in rows for cell in row.cells}
    if min(size, len(rows), usual_width(rows)) < 3 or not all(map(is_entry, cells)):
        return None
    hollow, binary = is_hollow(rows), all(map(is_binary, cells))
    if size > 3 and (binary or (hollow and len(rows) == min(size, SAMPLE_ROWS))):
        return "matrix"
    if len(rows) == size and (binary or hollow):
        raise _doubt(table.source, "an adjacency matrix", "matrix")
    return None


def _named_matrix(table: Table, top: Row, below: list[Row], names: list[str]) -> str | None:
    source, heads = table.source, _heads(below)
    entries = [cell for row in below for cell in row.cells[1:]]
    if len(names) < 2 or not most(map(is_entry, entries)):
        return None
    empty = sum(map(is_zero, entries))
    if len(heads & {*names}) > max(len(below) / 2, 1):
        # With a few numbers for names, pandas writes an edge list in just this way.
        if len(names) > 3 or not all(map(is_number, names)):
            return "matrix"
        if heads == {*names} and empty > 1:
            raise _doubt(source, "an adjacency matrix", "matrix")
    elif heads and all(map(is_entry, entries)) and not hinted_ends(top.cells):
        binary = all(map(is_binary, {*entries}))
        sparse = sum(is_zero(row.cell(1)) for row in below) > 1 and 3 * empty > len(entries)
        if len(below) > 1 and (binary or sparse) and not heads & {*names}:
            what = "a matrix whose rows and columns are the two sides of a bipartite graph"
            raise _doubt(source, what, "matrix", may_be_edges=len(names) < 3)
    return None


def _trivial_graph(table: Table) -> None:
    """Nodes, a line with a bare #, and edges between those nodes."""
    source, rows = table.source, table.rows()
    if table.sample[0].start < (cut := source.text.find("\n#\n")):
        nodes = [line.split()[0] for line in source.text[:cut].split("\n") if line.strip()]
        edges = islice((row for row in rows if row.start > cut), SAMPLE_ROWS)
        ends = {cell for row in edges for cell in row.cells[:2]}
        if ends and ends <= set(nodes) and len(set(nodes)) == len(nodes):
            cause = "this looks like the Trivial Graph Format, which is not read"
            if all(len(row.cells) > 1 and row.cells[1] in nodes for row in table.sample):
                cause += _or_edges(source)
            raise source.error(cause)


def _lgl(table: Table) -> str | None:
    """A line `# node`, and below it the neighbours, each perhaps with a weight."""
    source, rows = table.source, table.sample
    nodes = LGL_NODE.findall(source.text, 0, rows[-1].end)
    if len(nodes) < 2 or any(
        len(row.cells) > 2 or not is_number(row.cell(1) or "0") for row in rows
    ):
        return None
    if usual_width(rows) == 1:
        return "lgl"
    if not {*nodes}.isdisjoint(row.cells[0] for row in rows):
        raise _doubt(source, "LGL with weights", "lgl", all(map(is_number, nodes)))
    return None


def _sif(table: Table) -> str | None:
    """The second column has a few words that are no nodes, and names follow."""
    rows = [row for row in table.sample if len(row.cells) > 1]
    if table.separator not in (SPACES, "\t") or not rows or not all(row.cell(2) for row in rows):
        return None
    kinds, targets = {row.cells[1] for row in rows}, {c for row in rows for c in row.cells[2:]}
    sources = {row.cells[0] for row in rows}
    if kinds & (sources | targets) or any(is_number(k) or ARROW.fullmatch(k) for k in kinds):
        return None
    linked = bool(sources & targets)
    if kinds <= RELATIONS and (linked or len(rows) > len(kinds)):
        return "sif"
    named = not all(map(is_number, targets))
    sure = linked and named
    likely = (linked or named) and len(kinds) <= min(3, len(targets) - 1)
    if (sure or likely) and 2 * len(kinds) <= len(rows) and not titled_ends(rows[0].cells):
        raise _doubt(table.source, "SIF: a node, a relation and nodes", "sif", not sure)
    return None


def _adjacency_list(table: Table) -> None:
    """No two rows start alike, and what follows the second cell is nodes too."""
    rows = [[*filter(None, row.cells)] for row in table.sample]
    heads = {head.removesuffix(":") for head in _heads(table.sample)}
    extras = [cell for cells in rows for cell in cells[2:]]
    if not heads or not extras or len(rows) < 3:
        return
    widths = Counter(map(len, rows))
    pairs = {(head.removesuffix(":"), cell) for head, *cells in rows for cell in cells}
    inner = {(u, v) for u, v in pairs if v in heads}
    closed, mutual = inner == pairs, all((v, u) in inner for u, v in inner)
    if len(widths) == 1:  # a regular graph
        is_list = mutual and len(inner) > len(rows) and (closed or len(rows) == SAMPLE_ROWS)
    else:
        uneven = len(rows) - max(widths.values()) > 1 and max(widths) > 3
        are_nodes = all(v.isdigit() for _, v in pairs) or not heads.isdisjoint(extras)
        is_list = (closed and (mutual or 1 in widths)) or (uneven and are_nodes)
    if is_list:
        what = "an adjacency list: a node and its neighbours in each row"
        raise _doubt(table.source, what, "adjlist", 1 not in widths and not (closed and mutual))


def _heads(rows: list[Row]) -> set[str]:
    """The first cells of the rows, or none if two are the same."""
    heads = {row.cells[0] for row in rows}
    return heads if len(heads) == len(rows) else set()
