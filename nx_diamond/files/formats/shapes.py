"""The formats that have no mark of their own, told from an edge list by the shape of their rows.

Each test returns True for a shape that no edge list has by chance, False for one that is possible
but not sure, and None if the rows do not have that shape.
"""

import re
from contextlib import suppress

from nx_diamond.files.formats import matrix, metis
from nx_diamond.files.formats.neighbours import find_listed_neighbours
from nx_diamond.files.source import FileError, Source
from nx_diamond.files.tables.dialect import HEAD, all_differ, graph_table, most, shared_names
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SAMPLE_ROWS, Row, Table
from nx_diamond.files.tables.titles import Rank, best_pair

NETWORKX_HEADER = re.compile(r"\s*#.*\s+# GMT ")
LGL = re.compile(r"\s*(# \S+\s*\n([^#\s]\S*( +[-+.\de]+)?\s*\n)*+){2,}+")
RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # those in Cytoscape's manual


def format_by_shape(source: Source, suffix: str) -> str:
    """If a shape is not sure, the file stays an edge list, and a note offers the other format."""
    if word := re.fullmatch(r"\s*+(:?[?-~]++)\s*+", source.text):
        size = ord(word[1][0]) - 63  # each further character holds six pairs of nodes
        if word[1][0] in ":~" or len(word[1]) == 1 + (size * (size - 1) + 10) // 12:
            return "graph6"
    if _is_metis(source, suffix):
        return "metis"
    if NETWORKX_HEADER.match(source.text) and _is_from_networkx(graph_table(source, True).sample):
        return "adjlist"
    if find_listed_neighbours(source):
        source.doubt("if one cell lists several neighbours", format="adjlist")
    table = graph_table(source)
    ranks = {pair.rank for row in table.sample[:3] if (pair := best_pair(row.cells))}
    for name, what, test in (
        ("matrix", "an adjacency matrix", _matrix),
        ("lgl", "LGL", _lgl),
        ("sif", "SIF", _sif),
        ("adjlist", "an adjacency list", _neighbours),
    ):
        if Rank.ENDS in ranks or (Rank.NODES in ranks and name != "matrix"):  # titles go first
            break
        if sure := test(table):
            flag = source.settings.spell("format", "edgelist")
            source.notice(f"took this for {what}; if each row is one edge, pass {flag}")
            return name
        if sure is not None:
            source.doubt(f"if this is {what}", format=name)
    return "edgelist"


def _is_metis(source: Source, suffix: str) -> bool:
    """The suffix .graph is not enough, since PACE 2016 gives it to edge lists."""
    match = metis.HEADER.match(source.text)
    if not match or not (top := re.fullmatch(r"(\d{1,9})(\s+\d+){1,3}\s*", match[1], re.ASCII)):
        return False
    head = metis.COMMENT.sub("", source.text[match.start(1) :][:HEAD]).rpartition("\n")[0]
    rows, size = [line.split() for line in head.split("\n")], int(top[1])
    widths, is_named = {*map(len, rows)} - {0}, suffix == "graph"
    spare_lines = source.text.count("\n", match.end()) - source.text.count("\n%") - size
    if (len(widths) > 3 and (is_named or not spare_lines)) or (is_named and 1 in widths):
        return not re.search(r"[^\d\s]", head)  # if the file is damaged, the reader says how
    is_uneven = len(widths) > 1
    if is_uneven or -SAMPLE_ROWS <= spare_lines <= size + SAMPLE_ROWS:
        with suppress(FileError):
            if len(metis.read_metis(source).edges):
                source.doubt("if this is METIS", format="metis")
                return is_uneven or is_named
    if is_named and spare_lines <= 0 and not re.search(r"[^0-9\s]|\d{19}", head):
        starts_so = metis.starts_as_metis(rows)
        if starts_so and is_uneven:
            return True
        if starts_so or (starts_so is None and is_uneven):
            source.doubt("if this is METIS, and perhaps cut short", format="metis")
    return False


def _is_from_networkx(rows: list[Row]) -> bool:
    """Whether rows under NetworkX's header are an adjacency list, and not an old edge list."""
    if len(rows) > 1 and len(rows[0].cells) == 2 and any(row.cell(1)[:1] == "{" for row in rows):
        return True
    widths = {len(row.cells) for row in rows}
    others = {cell for row in rows for cell in row.cells} - {row.cells[0] for row in rows}
    is_cut = len(rows) == SAMPLE_ROWS and not any(re.match(r"\{|-?\d*\.\d", c) for c in others)
    return all_differ(rows, 0) and len(widths) > 1 and (1 in widths or not others or is_cut)


def _matrix(table: Table) -> bool | None:
    top, names, rows = matrix.parts(table, table.sample)
    size = len(names or rows[0].cells)
    if not names and all(sum(map(bool, row.cells)) == 1 for row in rows[size:]):
        rows = rows[:size]  # the reader reports the stray cells below the matrix
    entries = [cell for row in rows for cell in row.cells[bool(names) :]]
    heads = {row.cells[0] for row in rows}
    numeric = most(all(map(matrix.is_entry, row.cells[1:9])) for row in rows)
    if min(size, len(rows)) < 3 - bool(names) or not numeric:
        return None
    binary, square = all(map(matrix.is_binary, {*entries})), len(rows) == min(size, SAMPLE_ROWS)
    if not names and all(map(matrix.is_entry, {*entries})) and len(entries) == size * len(rows):
        if (square and matrix.is_hollow(rows)) or (binary and (square or size > 3)):
            return size > 3
    elif names and len(heads) == len(rows) and len({*names}) == size:
        if len(heads & {*names}) > max(len(rows), min(size, SAMPLE_ROWS), 2) / 2:
            # With a few numbers for names, pandas writes an edge list in just this way.
            return size > 3 or not all(map(is_number, names))
        sparse = sum(bool(matrix.is_zero(row.cell(1))) for row in rows) > len(rows) / 3
        if binary or (sparse and not (top.cells[0] and is_number(names[0]))):
            return binary and size > 2 and heads.isdisjoint(names)  # two sides of a graph
    return False if square and size > 5 and len(entries) == size * len(rows) else None


def _lgl(table: Table) -> bool | None:
    """A line `# node`, and below it the neighbours, each perhaps with a weight."""
    fits = table.separator == " " and LGL.fullmatch(table.source.text, 0, table.sample[-1].end)
    return most(len(row.cells) == 1 for row in table.sample) if fits else None


def _sif(table: Table) -> bool | None:
    """In SIF, the second column holds a few relations that are not nodes, and nodes follow."""
    rows = [row for row in table.sample if len(row.cells) > 1]
    kinds, targets = {row.cells[1] for row in rows}, {c for row in rows for c in row.cells[2:]}
    sources = {row.cells[0] for row in rows}
    if not rows or not all(row.cell(2) for row in rows) or kinds & (sources | targets):
        return None
    if kinds <= RELATIONS and (sources & targets or len(rows) > len(kinds)):
        return True
    are_verbs = all(kind[:1].isalpha() for kind in kinds) and 2 * len(kinds) <= len(rows)
    linked = any(len(kinds) < 3 or not is_number(name) for name in sources & targets)
    return False if are_verbs and (linked or len(kinds) == 1) else None


def _neighbours(table: Table) -> bool | None:
    """In an adjacency list, later cells look like nodes, and rows start with different ones."""
    rows = [cells for row in table.sample if (cells := [c.rstrip(":") for c in row.cells if c])]
    heads, extras = {cells[0] for cells in rows}, [c for cells in rows for c in cells[2:]]
    if len(heads) < len(rows) or any(cell.startswith(("{", "#")) for cell in extras):
        named = most(cell in heads for cell in extras if not is_number(cell))
        return False if named and shared_names(table.sample, 0, 1) else None
    numbered, widths = most(row.cell(1).isdigit() for row in table.sample), {*map(len, rows[1:])}
    if not most(cell.isdigit() if numbered else not is_number(cell) for cell in extras):
        return False if widths == {1, 2} and all(cells[-1] in heads for cells in rows) else None
    inner = {(u, v) for u, *others in rows for v in others if v in heads}
    mutual = all((v, u) in inner for u, v in inner) and not heads.isdisjoint(extras)
    closed = most(cell in heads for cell in extras) and all(len({*r}) == len(r) for r in rows)
    if len(widths) > 1 or mutual or (closed and (widths != {3} or not numbered)):
        return False
    return None
