"""UCINET's DL: a full matrix, an edge list or a node list, with labels above the data or in it.

igraph's parser refuses UCINET's own export, cuts quoted labels, and ignores the labels of rows.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import Edge, from_names
from nx_diamond.files.formats.numbered import is_non_zero, vertex_of
from nx_diamond.files.source import Source, show

WORD = re.compile(r'"([^"\n]*)"|([^\s,]+)')
SECTION = re.compile(
    r'"[^"\n]*"|\b(?:(row|col|level|matrix)\w*\s+)?(labels\s+embedded|labels\s*:|data\s*:)', re.I
)
SETTING = re.compile(r"\b(n[rcm]?|format|diagonal)\b[\s=]*(\w+)")
FORMS = {"fm": "fullmatrix", "el1": "edgelist1", "nl1": "nodelist1"}

Words = list[tuple[str, int]]  # each with its line


def read_dl(source: Source) -> FileGraph:
    marks = [match for match in SECTION.finditer(source.text) if match[2]]
    data = next((mark for mark in marks if mark[2][0] in "dD"), None)
    head = re.sub(r'"[^"\n]*"', "", source.text[: data.start() if data else 0].lower())
    settings = dict(reversed(SETTING.findall(re.sub(r"labels\s*:.*", "", head))))
    form = FORMS.get(form := settings.get("format", "fm"), form)
    size = settings.get("n", settings.get("nr", ""))
    if data is None or not re.fullmatch("[0-9]{1,18}", size):
        raise source.error("not valid UCINET DL: expected DL N=NODES, and further down DATA:", 1)
    source.check_node_count(count := int(size), 1)
    labels: dict[str, list[str]] = {}
    embedded: set[str] = set()
    for mark, after in pairwise(marks[: marks.index(data) + 1]):
        sides = [mark[1].lower()] if mark[1] else ["row", "col"]
        if mark[2][-1] == ":":
            words = list(_words(source, mark.end(), after.start()))
            labels |= {side: [word for row in words for word, _ in row] for side in sides}
        else:
            embedded.update(sides)
    names = labels.get("row", labels.get("col", []))
    for unread, what in (
        (form not in FORMS.values(), f"the format {show(form)}"),
        (settings.get("nm", "1") != "1", "several matrices"),
        (settings.get("nc", size) != size or labels.get("col", names) != names, "two modes"),
    ):
        if unread:
            raise source.error(f"UCINET DL with {what} is not read; save it as one full matrix", 1)
    rows = list(_words(source, data.end(), len(source.text)))
    names = names[:count] if embedded else names[:count] + _numbers(len(names), count)
    if len({*names}) < len(names):
        raise source.error("two nodes have the same label in this UCINET DL file")
    if form == "fullmatrix":
        cells = [word for row in rows for word in row]
        hollow = settings.get("diagonal") == "absent"
        names, edges = _matrix(source, cells, names or _numbers(0, count), embedded, hollow)
    else:
        edges = []
        for row in rows:
            cells = row if form == "nodelist1" else row[:2]
            u, *others = (
                w if embedded else names[vertex_of(source, w, count, n)] for w, n in cells
            )
            values = {"weight": row[2][0]} if len(row) > len(cells) else {}
            edges += [(u, v, values) for v in others]
            names += [u] * (not others)
    return from_names({name: {} for name in names}, edges, True)


def _numbers(start: int, count: int) -> list[str]:
    return list(map(str, range(start + 1, count + 1)))


def _words(source: Source, start: int, end: int) -> Iterator[Words]:
    for line, text in enumerate(source.text[start:end].split("\n"), source.line_at(start)):
        if words := [((quoted or bare).strip(), line) for quoted, bare in WORD.findall(text)]:
            yield words


def _matrix(
    source: Source, cells: Words, names: list[str], embedded: set[str], hollow: bool
) -> tuple[list[str], list[Edge]]:
    """A row may run over several lines. Embedded labels come above the rows, and before each."""
    size, above, beside = len(names), "col" in embedded, "row" in embedded
    width = size + beside - hollow
    if len(cells) != size * (width + above):
        fault = "too few rows; it may be cut short" if len(cells) < size * width else "other sizes"
        raise source.error(f"the header claims {size:,} nodes, but the matrix has {fault}")
    columns, cells = [word for word, _ in cells[: size * above]], cells[size * above :]
    heads = [word for word, _ in cells[::width]] if beside else columns or names
    if len({*heads}) < size or {*(columns := columns or heads)} != {*heads}:
        raise source.error("UCINET DL with two modes or a repeated label is not read")
    edges = []
    for place, u in enumerate(heads):
        row = cells[place * width + beside : (place + 1) * width]
        entries = zip([v for v in columns if not hollow or v != u], row, strict=True)
        edges += [(u, v, {"weight": w}) for v, (w, n) in entries if is_non_zero(source, w, n)]
    return columns, edges
