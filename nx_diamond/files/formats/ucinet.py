"""UCINET's DL. igraph's parser refuses UCINET's own export, and misreads several kinds of label."""

import re
from itertools import pairwise

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.common import Edge, from_names, numbered
from nx_diamond.files.formats.matrix import matrix_edges
from nx_diamond.files.formats.numbered import vertex_of
from nx_diamond.files.source import Source, show
from nx_diamond.files.tables.table import Row

WORD = re.compile(r'"([^"\n]*)"|([^\s,]+)')
SECTION = re.compile(
    r"(?i)\b(?:(row|col|level|matrix)\w*\s+)?(labels\s+embedded|labels\s*:|data\s*:)"
)
SETTING = re.compile(r"\b(n[rcm]?(?=[\s=]+\d)|format|diagonal)[\s=]+(\w{1,18})", re.ASCII)
FORMS = {"fm": "fullmatrix", "el1": "edgelist1", "nl1": "nodelist1"}


def read_dl(source: Source) -> ListedGraph:
    marks = list(SECTION.finditer(source.text))
    data = next((mark for mark in marks if mark[2][0] in "dD"), None)
    settings = dict(reversed(SETTING.findall(source.text[: data.start() if data else 0].lower())))
    form = FORMS.get(form := settings.get("format", "fm"), form)
    if data is None or not (size := settings.get("n", settings.get("nr", ""))).isdigit():
        raise source.error("not valid UCINET DL: expected DL N=NODES, and further down DATA:", 1)
    source.check_node_count(count := int(size), 1)
    labels, embedded = dict[str, list[str]](), set[str]()
    for mark, after in pairwise(marks[: marks.index(data) + 1]):
        for side in [mark[1].lower()] if mark[1] else ["row", "col"]:
            if mark[2][-1] == ":":
                labels[side] = [w for row in _rows(source, mark, after.start()) for w in row.cells]
            else:
                embedded.add(side)
    names = labels.get("row", labels.get("col", []))[:count]
    columns = labels.get("col", names)[:count]
    for unread, what in (
        (form not in FORMS.values(), f"the format {show(form)}"),
        (settings.get("diagonal") == "absent", "no diagonal"),
        (settings.get("nm", "1") != "1", "several matrices"),
        (settings.get("nc", size) != size or columns != names, "two modes"),
        (len({*names}) < len(names), "two nodes of the same label"),
    ):
        if unread:
            raise source.error(f"UCINET DL with {what} is not read; save it as an edge list", 1)
    names += [] if embedded else numbered(count)[len(names) :]
    rows, edges = _rows(source, data, None), list[Edge]()
    if form == "fullmatrix":  # a row may run over several lines, and have its label before it
        cells = [cell for row in rows for cell in row.cells]
        lines = [row.line for row in rows for _ in row.cells]
        above, beside = count * ("col" in embedded), "row" in embedded
        if not count or len(cells) != above + count * (width := count + beside):
            raise source.error(f"the matrix has too few rows or too many, for {count:,} nodes")
        starts = range(above, len(cells), width)
        rows = [Row(cells[start + beside : start + width], lines[start]) for start in starts]
        heads = cells[above::width] if beside else []
        names = cells[:above] or heads or names or numbered(count)
        edges = matrix_edges(source, heads or names, names, rows)
        return from_names({name: {} for name in names}, edges, True)
    for row in rows:
        ends = row.cells if form == "nodelist1" else row.cells[:2]
        u, *others = (c if embedded else names[vertex_of(source, c, count, row.line)] for c in ends)
        edges += [(u, v, {"weight": row.cell(len(ends)) or None}) for v in others]
        if not others:
            names.append(u)
    return from_names({name: {} for name in names}, edges, True)


def _rows(source: Source, mark: re.Match[str], end: int | None) -> list[Row]:
    lines = enumerate(source.text[mark.end() : end].split("\n"), source.line_at(mark.end()))
    found = ((["".join(word).strip() for word in WORD.findall(text)], n) for n, text in lines)
    return [Row(cells, line) for cells, line in found if cells]
