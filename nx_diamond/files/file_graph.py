"""The graph that a reader gives, and the two things done to any such: merging and naming."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from decimal import MAX_PREC, Decimal, localcontext
from typing import Any

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.numbers import Cost


@dataclass(eq=False)
class FileGraph(ListedGraph):
    # By name, then by edge as listed. The fast readers leave all empty but that of the costs.
    edge_values: dict[Any, dict[int, Any]] = field(default_factory=dict)
    opposite: list[str] | None = None  # the ends of an edge that was merged with its reverse
    parallel: int = 0  # if edges are to be removed: merged edges that were no mere reverse
    reading: str = ""  # the flags that repeat how the file was read

    @override
    def edges_have(self, name: Hashable) -> bool:
        return name in self.edge_values

    def show_edge(self, edge: int) -> str:
        return " - ".join(map(show, self.nodes_of(self.edges[edge].tolist())))


def simplify(source: Source, graph: FileGraph, costs: list[Cost] | None) -> list[Cost] | None:
    """Merge repeated edges unless they are wanted, and say so. Returns the edges' new costs."""
    changes = ["dropped the directions of the edges"] * graph.had_directions
    u, v = graph.edges.astype(np.int64).T
    keys = np.minimum(u, v) << 32 | np.maximum(u, v)
    if not source.settings.multigraph and (repeats := int((np.diff(np.sort(keys)) == 0).sum())):
        _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
        firsts, kept = firsts[groups], np.sort(firsts)
        if (turned := np.flatnonzero(u != u[firsts])).size:
            graph.opposite = graph.nodes_of(graph.edges[turned[0]].tolist())
        merged = counted(repeats, "repeated edge")
        if source.settings.remove == "edges":
            # A file that lists each edge both ways has no parallel edges for that.
            mirrored = np.array_equal(np.sort(u << 32 | v), np.sort(v << 32 | u))
            counts = np.bincount(firsts[(u <= v) | (not mirrored)])
            graph.parallel = int(counts.sum()) - len(kept)
            if graph.parallel:
                merged = (
                    f"{counted(graph.parallel, 'parallel edge')}, such as "
                    f"{graph.show_edge(int(counts.argmax()))}: they are removed together, "
                    f"{'at the sum of their costs' if costs else 'as one edge'}, and make no cycle"
                )
            costs = costs and _summed(costs, firsts.tolist(), (u <= v).tolist(), mirrored)
        graph.edges = graph.edges[kept]
        changes.append(f"merged {merged}; {source.settings.spell('multigraph', True)} keeps them")
    if changes:
        source.notice(", and ".join(changes))
    return costs


def _summed(costs: list[Cost], firsts: list[int], ways: list[bool], mirrored: bool) -> list[Cost]:
    """The cost of each merged edge: the sum, or if the file is mirrored that of the dearer way."""
    sums = {first: [Decimal(0), Decimal(0)] for first in firsts}
    with localcontext(prec=MAX_PREC):
        for cost, first, way in zip(costs, firsts, ways, strict=True):
            sums[first][way and mirrored] += Decimal(cost)
    totals = map(max, sums.values())
    return [float(t) if t.is_infinite() else int(t) if t == int(t) else t for t in totals]


def relabelled(source: Source, graph: FileGraph, attribute: str) -> FileGraph:
    """A node without the attribute keeps its id. Raises FileError if two nodes get one name."""
    values = graph.attributes.get(attribute, {})
    labels = {vertex: text for vertex, value in values.items() if (text := str(value).strip())}
    if not labels:
        raise source.error(no_such_attribute("node", attribute, list(graph.attributes)))
    names = [labels.get(vertex, node) for vertex, node in enumerate(graph.nodes)]
    ((name, copies),) = Counter(names).most_common(1)
    if copies > 1:
        flag = source.settings.spell("label", attribute)
        raise source.error(f"{flag} gives {copies:,} nodes the name {show(name)}; leave it out")
    if missing := len(names) - len(labels):
        source.notice(f"no {show(attribute)} for {counted(missing, 'node')}; each keeps its id")
    return replace(graph, nodes=names)


def no_such_attribute(owner: str, name: str, others: list[Any]) -> str:
    return f"no {owner} has the attribute {name!r}" + f", only {show(others)}" * bool(others)
