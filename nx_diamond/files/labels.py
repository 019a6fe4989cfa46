"""`--label`: naming the nodes, or the edges, by an attribute or a column."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from typing_extensions import override

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.finishing import no_such_attribute, show_item
from nx_diamond.files.source import Source, counted, show


@dataclass(eq=False)
class LabelledEdges(ListedGraph):
    """A graph in which each edge has a name of its own, so that parallel edges stay apart."""

    labels: list[str] = field(default_factory=list)

    @override
    def edge_names(self) -> Sequence[str]:
        return self.labels


def with_edge_labels(source: Source, graph: ListedGraph, attribute: str) -> LabelledEdges:
    """Raises FileError unless each edge has a label, and no two have the same."""
    if not (values := graph.edge_attributes.get(attribute)):
        others = [*graph.attributes, *graph.edge_attributes]
        raise source.error(no_such_attribute("node or edge", attribute, others))
    labels = [str(values.get(edge, "")).strip() for edge in range(len(graph.edges))]
    if "" in labels:
        edge = show_item(graph, "edge", labels.index(""))
        raise source.error(f"the edge {edge} has no {show(attribute)}; give each edge a name")
    _refuse_repeats(source, labels, "edges")
    fields = {name: getattr(graph, name) for name in graph.__dataclass_fields__}
    return LabelledEdges(**fields, labels=labels)


def with_node_labels(source: Source, graph: ListedGraph, attribute: str) -> ListedGraph:
    """A node without the attribute keeps its id. Raises FileError if two nodes get one name."""
    values = graph.attributes.get(attribute, {})
    labels = {vertex: text for vertex, value in values.items() if (text := str(value).strip())}
    if not labels:
        cause = no_such_attribute("node", attribute, list(graph.attributes))
        if graph.edges_have(attribute) and source.settings.remove != "edges":
            cause += "; to name edges by it, pass --remove edges"
        raise source.error(cause)
    names = [labels.get(vertex, node) for vertex, node in enumerate(graph.nodes)]
    _refuse_repeats(source, names, "nodes")
    if missing := len(names) - len(labels):
        source.notice(f"no {show(attribute)} for {counted(missing, 'node')}; each keeps its id")
    return replace(graph, nodes=names)


def _refuse_repeats(source: Source, names: list[str], owners: str) -> None:
    ((name, copies),) = Counter(names).most_common(1)
    if copies > 1:
        flag = source.settings.spell("label", source.settings.label)
        raise source.error(f"{flag} gives {copies:,} {owners} the name {show(name)}; leave it out")
