"""What is done to a graph once it is read: settling its names, and merging its repeats."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from decimal import MAX_PREC, Decimal, localcontext

import numpy as np

from nx_diamond.adapters.listed import ListedGraph, composed
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.numbers import Cost

SHEET_ERRORS = "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!"
INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\u00ad\u200b\u200e\u200f\u2060\ufeff]")

Costs = dict[int, Cost]  # by vertex or by edge; the others cost 1


def simplify(source: Source, graph: ListedGraph, costs: Costs | None) -> Costs | None:
    """Merge repeated edges unless they are wanted, and say so. Returns the edges' new costs."""
    changes = ["dropped the directions of the edges"] * graph.had_directions
    u, v = graph.edges.astype(np.int64).T
    keys = np.minimum(u, v) << 32 | np.maximum(u, v)
    if not source.settings.multigraph and (repeats := int((np.diff(np.sort(keys)) == 0).sum())):
        _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
        firsts, kept, merged = firsts[groups], np.sort(firsts), counted(repeats, "repeated edge")
        graph.opposite = graph.nodes_of(graph.edges[firsts[u != u[firsts]][:1]].ravel())
        if source.settings.remove == "edges":
            # If the file lists every edge both ways, the ways back are no parallel edges.
            back = (u > v) & np.array_equal(np.sort(u << 32 | v), np.sort(v << 32 | u))
            copies = np.bincount(firsts[~back])
            if parallel := int(copies.sum()) - len(kept):
                example = show_item(graph, "edge", int(copies.argmax()))
                how = "at the sum of their costs" if costs else "as one edge"
                merged = f"{counted(parallel, 'parallel edge')}, such as {example}"
                merged += f": they make no cycle, and are removed together, {how}"
            costs = costs and _summed(costs, firsts.tolist(), back.tolist())
        graph.edges = graph.edges[kept]
        changes.append(f"merged {merged}; {source.settings.spell('multigraph', True)} keeps them")
    if changes:
        source.notice(", and ".join(changes))
    return costs


def _summed(costs: Costs, firsts: list[int], back: list[bool]) -> Costs:
    """The cost of each merged edge is the sum of its copies, for the dearer way if it has two."""
    sums = {first: [Decimal(0), Decimal(0)] for first in firsts}
    with localcontext(prec=MAX_PREC):
        for edge, first in enumerate(firsts):
            sums[first][back[edge]] += Decimal(costs.get(edge, 1))
    totals = enumerate(map(max, sums.values()))
    return {e: float(t) if t.is_infinite() else int(t) if t == int(t) else t for e, t in totals}


def show_item(graph: ListedGraph, owner: str, place: int) -> str:
    return " - ".join(map(show, graph.nodes_of(graph.edges[place] if owner == "edge" else [place])))


def relabelled(source: Source, graph: ListedGraph, attribute: str) -> ListedGraph:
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


def no_such_attribute(owner: str, name: str, others: list[object]) -> str:
    return f"no {owner} has the attribute {name!r}" + f", only {show(others)}" * bool(others)


def settle_spellings(source: Source, graph: ListedGraph) -> ListedGraph:
    """Without a list of nodes, each slip makes a new one. Names that are only alike get a note."""
    if all(map(str.isdigit, graph.nodes)):
        return graph
    if twins := not source.text.isascii() and _twins(graph.nodes, composed):
        source.notice(
            f"joined names that differ only in how accents are stored, as {show(twins[1])}"
        )
        firsts = dict[str, int]()
        first = [firsts.setdefault(composed(node), v) for v, node in enumerate(graph.nodes)]
        kept, renumbered = np.unique(first, return_inverse=True)
        graph.nodes, graph.edges = graph.nodes_of(kept), renumbered.astype(np.int32)[graph.edges]
    if error := next((name for name in SHEET_ERRORS if name in graph.nodes), None):
        source.notice(f"took {error}, a spreadsheet's error, for one node")
    if twins := _twins(graph.nodes, _outline):
        source.notice(f"{show(twins[0])} and {show(twins[1])} look alike, but are two nodes")
    return graph


def _twins(names: list[str], key: Callable[[str], str]) -> tuple[str, str] | None:
    """The first two names that have the same key."""
    firsts: dict[str, str] = {}
    pairs = ((firsts.setdefault(key(name), name), name) for name in names)
    return next((pair for pair in pairs if pair[0] != pair[1]), None)


def _outline(name: str) -> str:
    if not (name.isascii() and name.isprintable()):
        name = unicodedata.normalize("NFKC", INVISIBLE.sub("", name))
    return name.casefold().strip(" .").removesuffix(".0")  # pandas may write 1 as 1.0
