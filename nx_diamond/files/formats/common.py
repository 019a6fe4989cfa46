"""What the formats with attributes have in common, above all those that NetworkX parses."""

import re
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.ceilings import MAX_DEPTH
from nx_diamond.files.source import Source, show

PLACE = re.compile(r" at \((\d+), \d+\)$")  # a line and a column, in NetworkX's messages


@contextmanager
def parsing(source: Source, what: str) -> Iterator[None]:
    """Turn whatever a library's parser raises, for it may be anything, into a FileError."""
    try:
        with warnings.catch_warnings(action="ignore"):  # they are about parts that we do not use
            yield
    except MemoryError:
        raise
    except Exception as error:
        cause = " ".join(str(error).split())
        place = PLACE.search(cause)
        line = int(place[1]) if place else _line_of_value(source, cause)
        cause = PLACE.sub("", cause)
        if isinstance(error, KeyError):
            cause = f"did not expect {cause}"
        cause = repr(cause[:150])[1:-1].replace("\\'", "'")
        raise source.error(f"not valid {what}: {cause}", line) from None


def _line_of_value(source: Source, cause: str) -> int | None:
    """The line of the node, edge or value that a message is about, if that is beyond doubt."""
    if item := re.match(r"(node|edge) #(\d+)", cause):
        starts = [match.start() for match in re.finditer(rf"\b{item[1]}\s*\[", source.text)]
        return source.line_at(starts[int(item[2])]) if int(item[2]) < len(starts) else None
    if value := re.search(r"'([^']+)'$", cause):
        starts = [m.start() for m in re.finditer(rf'[">]{re.escape(value[1])}["<]', source.text)]
        return source.line_at(starts[0]) if len(starts) == 1 else None
    return None


def check_brackets(source: Source, ignored: str) -> None:
    """Refuse nesting that would overflow a parser's stack. `ignored` matches strings and such."""
    depth = 0
    for match in re.finditer(rf"{ignored}|([\[{{])|([\]}}])", source.text):
        if match.lastindex:
            depth += 1 if match.lastindex == 1 else -1
            if depth > MAX_DEPTH:
                line = source.line_at(match.start())
                raise source.error(f"nested deeper than the limit of {MAX_DEPTH} levels", line)


def from_networkx(G: Any) -> ListedGraph:
    """The nodes of a parsed graph as text, with their attributes and the file's defaults."""
    vertices = {node: vertex for vertex, node in enumerate(G)}
    ends = np.array([(vertices[u], vertices[v]) for u, v in G.edges()], np.int32).reshape(-1, 2)
    graph = ListedGraph(list(map(str, G)), ends, had_directions=G.is_directed())
    defaults = G.graph.get("node_default")
    for vertex, data in enumerate(G.nodes.values()):
        for name, value in ({**defaults, **data} if isinstance(defaults, dict) else data).items():
            if value is not None:
                graph.attributes.setdefault(name, {})[vertex] = value
    graph.edge_attributes = {name for *_, data in G.edges(data=True) for name in data}
    return graph


def name_by_labels(source: Source, graph: ListedGraph) -> None:
    """Where ids are mere numbers, the labels are the names, if each node has its own."""
    labels = graph.attributes.get("label", {})
    names = [str(labels.get(vertex, node)) for vertex, node in enumerate(graph.nodes)]
    for name, copies in Counter(names).most_common(1):
        if copies > 1:
            source.notice(f"{copies:,} nodes have the label {show(name)}, so nodes go by their ids")
            return
    graph.nodes = names
    graph.attributes.pop("label", None)
