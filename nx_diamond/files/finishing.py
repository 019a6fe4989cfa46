"""What is done to a graph once it is read: settling its names, and merging its repeats."""

import math
import re
import unicodedata
from collections.abc import Callable
from decimal import MAX_PREC, Decimal, localcontext

import numpy as np

from nx_diamond.adapters.listed import ListedGraph, composed
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables.numbers import Cost

SHEET_ERRORS = "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!"
INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\u00ad\u200b\u200e\u200f\u2060\ufeff]")

Costs = dict[int, Cost]  # by vertex or by edge; the others cost 1


def simplify(source: Source, graph: ListedGraph, costs: Costs | None, merge: bool) -> Costs | None:
    """Merge repeated edges if asked to, and say what changed. Returns the edges' new costs."""
    changes = ["dropped the directions of the edges"] if graph.had_directions else []
    u, v = graph.edges.astype(np.int64).T
    pairs = np.minimum(u, v) << 32 | np.maximum(u, v)
    repeats = 0 if source.settings.multigraph else int((np.diff(np.sort(pairs)) == 0).sum())
    if repeats and not merge:
        changes.append(f"kept {counted(repeats, 'parallel edge')}, since each edge has a name")
    elif repeats:
        _, firsts, groups = np.unique(pairs, return_index=True, return_inverse=True)
        kept, first_copy = np.sort(firsts), firsts[groups]
        reversed_edges = first_copy[u != u[first_copy]]
        graph.opposite = graph.nodes_of(graph.edges[reversed_edges[:1]].ravel())
        merged = counted(repeats, "repeated edge")
        if source.settings.remove == "edges":
            # If the file lists every edge both ways, the ways back are not parallel edges.
            is_back = (u > v) & np.array_equal(np.sort(u << 32 | v), np.sort(v << 32 | u))
            copies = np.bincount(first_copy[~is_back])
            if parallel := int(copies.sum()) - len(kept):
                example = show_item(graph, "edge", int(copies.argmax()))
                how = "at the sum of their costs" if costs else "as one edge"
                merged = f"{counted(parallel, 'parallel edge')}, such as {example}"
                merged += f": they make no cycle, and are removed together, {how}"
            costs = costs and _summed(costs, first_copy.tolist(), is_back.tolist())
        graph.edges = graph.edges[kept]
        changes.append(f"merged {merged}; {source.settings.spell('multigraph', True)} keeps them")
    if changes:
        source.notice(", and ".join(changes))
    return costs


def _summed(costs: Costs, first_copy: list[int], is_back: list[bool]) -> Costs:
    """A merged edge costs the sum of its copies. If it is listed both ways, the dearer counts."""
    sums = {first: [Decimal(0), Decimal(0)] for first in first_copy}
    with localcontext(prec=MAX_PREC):
        for edge, first in enumerate(first_copy):
            sums[first][is_back[edge]] += Decimal(costs.get(edge, 1))
    has_floats = any(type(cost) is float and cost < math.inf for cost in costs.values())
    totals: Costs = {}
    for edge, total in enumerate(map(max, sums.values())):
        if has_floats or total.is_infinite():
            totals[edge] = float(total)
        else:
            totals[edge] = int(total) if total == int(total) else total
    return totals


def show_item(graph: ListedGraph, owner: str, place: int) -> str:
    return " - ".join(map(show, graph.nodes_of(graph.edges[place] if owner == "edge" else [place])))


def no_such_attribute(owner: str, name: str, others: list[object]) -> str:
    cause = f"no {owner} has the attribute {name!r}"
    return f"{cause}, only {show(others)}" if others else cause


def settle_spellings(source: Source, graph: ListedGraph) -> ListedGraph:
    """In a file without a list of nodes, a typing error makes a new node. Note the likely ones."""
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
