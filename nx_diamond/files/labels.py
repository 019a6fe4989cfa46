"""Naming the nodes by an attribute, in place of their ids."""

from collections import Counter
from dataclasses import replace

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.source import Source, counted, show


def relabelled(source: Source, graph: ListedGraph, attribute: str) -> ListedGraph:
    """A node without the attribute keeps its id. Raises FileError if two nodes get one name."""
    values = graph.attributes.get(attribute, {})
    labels = {vertex: text for vertex, value in values.items() if (text := str(value).strip())}
    if not labels:
        raise source.error(no_such_attribute(graph, attribute))
    names = [labels.get(vertex, node) for vertex, node in enumerate(graph.nodes)]
    ((name, copies),) = Counter(names).most_common(1)
    if copies > 1:
        flag = source.settings.spell("label", attribute)
        raise source.error(f"{flag} gives {copies:,} nodes the name {show(name)}; leave it out")
    if missing := len(names) - len(labels):
        source.notice(f"no {show(attribute)} for {counted(missing, 'node')}; each keeps its id")
    return replace(graph, nodes=names)


def no_such_attribute(graph: ListedGraph, name: str) -> str:
    others = f", only {show(list(graph.attributes))}" if graph.attributes else ""
    return f"no node has the attribute {name!r}{others}"
