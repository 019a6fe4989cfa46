"""METIS: a header counts the nodes and edges, and line i lists the neighbours of node i."""

import re

import numpy as np
from numpy.typing import NDArray

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.numbered import WHOLE, counts_in, without_edges
from nx_diamond.files.source import FileError, Source, counted, show
from nx_diamond.files.tables.table import Row

HEADER = re.compile(r"(?:\s*[^\d\s].*){0,20}+(?:\s*[%#].*)*+\s*(.*)\n")  # past titles, comments
COMMENT = re.compile(r"\n[ \t]*[%#].*")
FLAGS = re.compile(r"0*[01]{1,3}")  # whether there are node sizes, node weights and edge weights
LINE_END, NOT_WHOLE = -1, -2

Numbers = NDArray[np.int64]


def read_metis(source: Source) -> ListedGraph:
    """Node weights become `weight`, `weight2` and so on, and node sizes `size`."""
    match = HEADER.match(source.text)
    if match is None or not 2 <= len(cells := match[1].split()) <= 4:
        raise _error(source, "expected the header NODES EDGES [FORMAT [WEIGHTS]]", None)
    header = Row(cells, source.line_at(match.start(1)), *match.span(1))
    size, claimed, flags, weights, *_ = *counts_in(source, header, cells), 0, 0
    if not FLAGS.fullmatch(str(flags)) or weights > len(source.text):
        raise _error(source, f"the header ends with {show(cells[2:])}", header.line)
    graph = without_edges(source, size, header)
    names = ["size"] * (flags // 100)
    if flags // 10 % 10:
        names += ["weight", *(f"weight{number}" for number in range(2, weights + 1))]
    lines = _Lines(source, header, size)
    step = 1 + flags % 10
    degrees, odd = np.divmod(lines.widths - len(names), step)
    if (wrong := np.flatnonzero((degrees < 0) | (odd > 0))).size:
        cause = f"{counted(lines.widths[wrong[0]], 'number')} cannot be in the format {flags}"
        raise lines.error(cause, wrong[0])
    for column, name in enumerate(names):
        graph.attributes[name] = dict(enumerate(lines.values(lines.starts + column)))
    tails = np.repeat(np.arange(len(degrees)), degrees)
    offsets = lines.starts + len(names) - step * (np.cumsum(degrees) - degrees)
    places = offsets[tails] + step * np.arange(len(tails))
    heads = lines.numbers[places] - 1
    if (wrong := np.flatnonzero((heads < 0) | (heads >= size))).size:
        found = show(lines.values(places[wrong[:1]])[0])
        cause = f"expected a node number from 1 to {size:,}, but found {found}"
        raise lines.error(cause, tails[wrong[0]])
    _check_both_ways(lines, tails, heads, size)
    once = tails <= heads
    graph.edges = np.stack([tails[once], heads[once]], axis=1, dtype=np.int32)
    if step == 2:
        weighed = places[once] + 1 if source.settings.edge_weight else places[:0]
        graph.edge_attributes["weight"] = dict(enumerate(lines.values(weighed)))
    if claimed not in (count := len(graph.edges), len(tails)):  # some headers count both ends
        cause = f"the header claims {counted(claimed, 'edge')}, but the file has {count:,}"
        raise _error(source, cause, header.line)
    return graph


class _Lines:
    """The numbers below the header, in one array, and where those of each node start."""

    def __init__(self, source: Source, header: Row, size: int) -> None:
        self.source, self.header = source, header
        self.numbers, self.words = _numbers(COMMENT.sub("", source.text[header.end :])[1:])
        ends = np.flatnonzero(self.numbers == LINE_END)
        widths = np.diff(ends, prepend=-1) - 1
        # An empty line is a node without neighbours, unless there are enough nodes without them.
        self.kept = np.flatnonzero(widths)
        if len(self.kept) != size:
            if len(self.kept) and self.kept[-1] >= size:
                cause = f"more lines than the header's {counted(size, 'node')}"
                raise _error(source, cause, header.line)
            self.kept = np.arange(min(size, len(ends)))
        self.starts, self.widths = (ends - widths)[self.kept], widths[self.kept]

    def values(self, places: Numbers) -> list[int | str]:
        numbers = zip(places.tolist(), self.numbers[places].tolist(), strict=True)
        return [self.words[p] if n == NOT_WHOLE else n for p, n in numbers]

    def error(self, cause: str, vertex: int) -> FileError:
        below = enumerate(self.source.text.split("\n")[self.header.line :], self.header.line + 1)
        lines = [line for line, text in below if not COMMENT.match("\n" + text)]
        return _error(self.source, cause, lines[self.kept[vertex]])


def _numbers(text: str) -> tuple[Numbers, list[str]]:
    """The numbers and line ends of a text and, if some are not whole or are huge, its words."""
    data = text.encode(errors="replace")
    if data and not data.translate(None, b"0123456789 \t\n"):
        numbers = np.fromstring(data.replace(b"\n", b" %d " % LINE_END), np.int64, sep=" ")
        if numbers.max() < 10**18:
            return numbers, []
    words = text.replace("\n", " \0 ").split()
    marks = {"\0": LINE_END}
    found = (int(word) if WHOLE.fullmatch(word) else marks.get(word, NOT_WHOLE) for word in words)
    return np.fromiter(found, np.int64), words


def _check_both_ways(lines: _Lines, tails: Numbers, heads: Numbers, size: int) -> None:
    there, back = np.sort(tails * size + heads), np.sort(heads * size + tails)
    if (wrong := np.flatnonzero(there != back)).size:
        first, other = int(there[wrong[0]]), int(back[wrong[0]])
        u, v = divmod(first, size) if first < other else divmod(other, size)[::-1]
        cut = "; the file may be cut short" * (v >= len(lines.kept))
        raise lines.error(f"node {u + 1} lists {v + 1}, which does not list it as often{cut}", u)


def _error(source: Source, cause: str, line: int | None) -> FileError:
    return source.error(f"not valid METIS: {cause}", line)
