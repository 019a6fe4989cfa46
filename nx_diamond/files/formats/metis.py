"""METIS: a header counts the nodes and edges, and line i lists the neighbours of node i."""

import re
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.numbered import WHOLE, counts_in, without_edges
from nx_diamond.files.source import FileError, Source, counted, show
from nx_diamond.files.tables.table import Row

HEADER = re.compile(r"(?:\s*[^\d\s].*){0,20}+(?:\s*[%#].*)*+\s*(.*)\n")  # past titles, comments
COMMENT = re.compile(r"\n[ \t]*[%#].*")
FLAGS = re.compile(r"0*[01]{1,3}")  # whether there are node sizes, node weights and edge weights
LINE_END = -1


def read_metis(source: Source) -> ListedGraph:
    """Node weights become `weight`, `weight2` and so on, and node sizes `size`."""
    match = HEADER.match(source.text)
    if match is None or not 2 <= len(cells := match[1].split()) <= 4:
        raise source.error("not valid METIS: expected the header NODES EDGES [FORMAT [WEIGHTS]]")
    header = Row(cells, source.line_at(match.start(1)), *match.span(1))

    def error(cause: str, vertex: SupportsIndex | None = None) -> FileError:
        below = enumerate(source.text.split("\n")[header.line :], header.line + 1)
        lines = [line for line, text in below if not COMMENT.match("\n" + text)]
        line = header.line if vertex is None else lines[kept[int(vertex)]]
        return source.error(f"not valid METIS: {cause}", line)

    size, claimed, flags, weights, *_ = *counts_in(source, header, cells), 0, 0
    if not FLAGS.fullmatch(str(flags)) or weights > len(source.text):
        raise error(f"the header ends with {show(cells[2:])}")
    graph = without_edges(source, size, header)
    names = ["size"] if flags // 100 else []  # the numbers before a line's neighbours
    step = 2 if flags % 10 else 1  # a neighbour may be followed by the weight of its edge
    if flags // 10 % 10:
        names += ["weight", *(f"weight{number}" for number in range(2, weights + 1))]
    numbers = _numbers(COMMENT.sub("", source.text[header.end :])[1:])
    ends = np.flatnonzero(numbers == LINE_END)
    widths = np.diff(ends, prepend=-1) - 1
    # An empty line is a node without neighbours, unless there are enough nodes without them.
    if len(kept := np.flatnonzero(widths)) != size:
        if widths[size:].any():
            raise error(f"more lines than the header's {counted(size, 'node')}")
        kept = np.arange(min(size, len(widths)))
    starts, widths = (ends - widths)[kept], widths[kept]
    degrees, odd = np.divmod(widths - len(names), step)
    for vertex in np.flatnonzero((degrees < 0) | (odd > 0)):
        raise error(f"{counted(widths[vertex], 'number')} cannot be in the format {flags}", vertex)
    for column, name in enumerate(names):
        graph.attributes[name] = dict(enumerate(numbers[starts + column].tolist()))
    tails = np.repeat(np.arange(len(degrees)), degrees)
    offsets = starts + len(names) - step * (np.cumsum(degrees) - degrees)
    heads = numbers[places := offsets[tails] + step * np.arange(len(tails))]
    if heads.dtype == object:
        heads = np.array([0 if isinstance(head, str) else head for head in heads], np.int64)
    for wrong in np.flatnonzero((heads < 1) | (heads > size)):
        found = show(numbers.item(places[wrong]))
        raise error(f"expected a node number from 1 to {size:,}, but found {found}", tails[wrong])
    heads -= 1
    # Each edge must be listed at both of its ends.
    there, back = np.sort(tails * size + heads), np.sort(heads * size + tails)
    for wrong in np.flatnonzero(there != back):
        first, other = there[wrong], back[wrong]
        u, v = divmod(first, size) if first < other else divmod(other, size)[::-1]
        cut = "; the file may be cut short" if v >= len(kept) else ""
        raise error(f"node {u + 1} lists {v + 1}, which does not list it as often{cut}", u)
    once = tails <= heads
    graph.edges = np.stack([tails[once], heads[once]], axis=1, dtype=np.int32)
    if step == 2:
        weighed = places[once] + 1 if source.settings.edge_weight else places[:0]
        graph.edge_attributes["weight"] = dict(enumerate(numbers[weighed].tolist()))
    if claimed not in (count := len(graph.edges), len(tails)):  # some headers count both ends
        raise error(f"the header claims {counted(claimed, 'edge')}, but the file has {count:,}")
    return graph


def starts_as_metis(rows: list[list[str]]) -> bool | None:
    """Whether a file's first lines, split into whole numbers, are the start of a METIS file.

    True if their nodes list each other mutually, and None if no two of them are neighbours.
    """
    size, _, flags, weights, *_ = *map(int, rows[0]), 0, 0
    start, step = flags // 100 + flags // 10 % 10 * max(weights, 1), 1 + flags % 10
    lines = rows[1:-1]  # the last line may be cut
    arcs = {(u, int(v)) for u, cells in enumerate(lines, 1) for v in cells[start::step]}
    if not FLAGS.fullmatch(str(flags)) or any(v == u or not 1 <= v <= size for u, v in arcs):
        return False
    inner = {(u, v) for u, v in arcs if v <= len(lines)}
    return all((v, u) in inner for u, v in inner) if inner else None


def _numbers(text: str) -> NDArray[Any]:
    """The numbers and line ends of a text. Any other word, or a huge number, stays text."""
    data = text.encode(errors="replace")
    if data and not data.translate(None, b"0123456789 \t\n"):
        numbers = np.fromstring(data.replace(b"\n", b" %d " % LINE_END), np.int64, sep=" ")
        if numbers.max() < 10**18:
            return numbers
    words = text.replace("\n", " \0 ").split()
    found = [LINE_END if w == "\0" else int(w) if WHOLE.fullmatch(w) else w for w in words]
    return np.array(found, object)
