"""What the formats with attributes have in common, above all those that NetworkX parses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.source import FileError, Source, printable, show

BRACKET = r"([\[{])|([\]}])"
PLACE = re.compile(r" at \((\d+), \d+\)$")  # a line and a column, in NetworkX's messages


@contextmanager
def parsing(source: Source, what: str) -> Iterator[None]:
    """Turn whatever a library's parser raises, for it may be anything, into a FileError."""
    try:
        yield
    except (MemoryError, FileError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())
        place = PLACE.search(cause)
        line = int(place[1]) if place else _line_of_value(source, cause)
        cause = PLACE.sub("", cause)
        if isinstance(error, KeyError):
            cause = f"did not expect {cause}"
        cause = printable(cause) or "it is cut short"
        raise source.error(f"not valid {what}: {cause}", line) from None


def _line_of_value(source: Source, cause: str) -> int | None:
    """The line of the node or edge that a message is about, if that is beyond doubt."""
    if item := re.match(r"(node|edge) #(\d+)", cause):
        starts = [match.start() for match in re.finditer(rf"\b{item[1]}\s*\[", source.text)]
        return source.line_at(starts[int(item[2])]) if int(item[2]) < len(starts) else None
    return None


def from_names(
    nodes: dict[Any, dict[str, Any]], edges: Iterable[Iterable[Any]], directed: bool = False
) -> ListedGraph:
    """Nodes with their attributes, and edges by their ends, which may be further nodes."""
    vertices = {node: vertex for vertex, node in enumerate(nodes)}
    ends = [vertices.setdefault(end, len(vertices)) for edge in edges for end in edge]
    graph = ListedGraph(list(map(str, vertices)), np.array(ends, np.int32).reshape(-1, 2))
    for vertex, data in enumerate(nodes.values()):
        for name, value in data.items():
            if value is not None:
                graph.attributes.setdefault(name, {})[vertex] = value
    graph.had_directions = directed
    return graph


def from_networkx(G: Any) -> ListedGraph:
    graph = from_names(dict(G.nodes), G.edges(), G.is_directed())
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
    if source.settings.label != "label":
        graph.attributes.pop("label", None)
