"""What the formats with attributes have in common, above all those that NetworkX parses."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.source import FileError, Source, printable, show

PLACE = re.compile(r" at \((\d+), \d+\)$")  # a line and a column, in NetworkX's messages

Edge = tuple[Any, Any, dict[str, Any]]  # the ends, and the attributes


@contextmanager
def parsing(source: Source, what: str) -> Iterator[None]:
    """Turn any exception of a library's parser into a FileError, with a line if one is known."""
    try:
        yield
    except (MemoryError, FileError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())
        place = PLACE.search(cause)
        line = int(place[1]) if place else None
        if item := re.match(r"(node|edge) #(\d+)", cause):  # GML's parser counts them from 0
            starts = islice(re.finditer(rf"\b{item[1]}\s*\[", source.text), int(item[2]), None)
            line = next((source.line_at(start.start()) for start in starts), line)
        if isinstance(error, KeyError):
            cause = f"did not expect {cause}"
        cause = printable(PLACE.sub("", cause)) or "it is cut short"
        raise source.error(f"not valid {what}: {cause}", line) from None


def numbered(count: int) -> list[str]:
    return list(map(str, range(1, count + 1)))


def from_names(
    nodes: dict[Any, dict[str, Any]], edges: Collection[Edge], directed: bool = False
) -> ListedGraph:
    """Nodes and edges with their attributes. The ends of an edge may be further nodes."""
    vertices = {node: vertex for vertex, node in enumerate(nodes)}
    ends = [vertices.setdefault(end, len(vertices)) for edge in edges for end in edge[:2]]
    graph = ListedGraph(list(map(str, vertices)), np.array(ends, np.int32).reshape(-1, 2))
    graph.attributes, graph.had_directions = by_name(nodes.values()), directed
    graph.edge_attributes = by_name(data for *_, data in edges)
    return graph


def by_name(items: Iterable[dict[str, Any]]) -> dict[Any, dict[int, Any]]:
    """Regroup the attributes of nodes or edges: by name, and then by the item's place."""
    values: dict[Any, dict[int, Any]] = {}
    for place, data in enumerate(items):
        for name, value in data.items():
            if value is not None:
                values.setdefault(name, {})[place] = value
    return values


def from_networkx(G: Any) -> ListedGraph:
    return from_names(dict(G.nodes), G.edges(data=True), G.is_directed())


def name_by_labels(source: Source, graph: ListedGraph) -> ListedGraph:
    """Where ids are mere numbers, the labels are the names, if each node has its own."""
    labels = graph.attributes.get("label", {})
    names = [str(labels.get(vertex, node)) for vertex, node in enumerate(graph.nodes)]
    if len({*names}) < len(names):
        ((name, copies),) = Counter(names).most_common(1)
        source.notice(f"{copies:,} nodes have the label {show(name)}, so nodes go by their ids")
        return graph
    if source.settings.label != "label":
        graph.attributes.pop("label", None)
    return replace(graph, nodes=names)
