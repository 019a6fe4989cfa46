"""The two stored forms of a solution: one node or edge a line, and JSON."""

import csv
import json
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.algorithms.solution import Solution
from nx_diamond.files.formats.node_link import parse_json
from nx_diamond.files.source import Source, show

FORMAT_VERSION = 1
LACKING = {"node": "is not a node of the graph", "edge": "is not an edge of the graph"}

# Control characters, line ends, the byte-order mark, and the surrogates that UTF-8 cannot hold.
UNSAFE = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]"
NEEDS_QUOTES = re.compile(rf'{UNSAFE}|^["{{\s]|\s$|^$')
HEADER = re.compile(r"nodes?|vertex|id|name|edges?|(from\W+to|source\W+target)(\W+key)?", re.I)


def as_line(name: str) -> str:
    """A name as it is or, if a line could not hold it so, as a JSON string."""
    return name if name.isalnum() or not NEEDS_QUOTES.search(name) else _dumps(name)


def as_lines(members: Iterable[Any]) -> str:
    return "".join([f"{as_line(m) if isinstance(m, str) else _edge_line(m)}\n" for m in members])


def _edge_line(edge: Iterable[object]) -> str:
    """An edge is its two ends and perhaps its key, with tabs between."""
    return "\t".join(map(as_line, map(str, edge)))


def shown(member: Any) -> str:
    """A node or an edge, for a message."""
    return show(member) if isinstance(member, str) else " - ".join(map(show, member[:2]))


def as_json(
    solution: Solution, members: list[Any], problem: str, multigraph: bool, label: str | None = None
) -> str:
    """One field a line. `members` are the solution's, in the order in which to list them."""
    dual = None if solution.dual is None else list(map(_dual_row, solution.dual))
    fields = {
        "format_version": _dumps(FORMAT_VERSION),
        "problem": _dumps(problem),
        "multigraph": _dumps(multigraph),
        "label": None if label is None else _dumps(label),
        "method": _dumps(solution.method),
        "cost": _number(solution.cost),
        "lower_bound": _number(solution.lower_bound),
        "optimal": _dumps(bool(solution.optimal)),
        "gap": _dumps(solution.gap),
        "status": solution.status and _dumps(solution.status),
        "message": solution.message and _dumps(solution.message),
        "nodes": _dumps(members if solution.edges is None else []),
        "edges": None if solution.edges is None else _dumps(members),
        "dual": _dumps(dual),
    }
    lines = [f'  "{name}": {text}' for name, text in fields.items() if text is not None]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _dumps(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return re.sub(UNSAFE, lambda match: f"\\u{ord(match[0]):04x}", text)


def _number(value: float | Decimal) -> str:
    """All the digits of a number, which json.dumps cannot give for a Decimal."""
    return f"{value:f}" if isinstance(value, Decimal) else repr(value)


def _dual_row(row: Any) -> dict[str, Any]:
    coefficients = {
        member if isinstance(member, str) else _edge_line(member): _ratio(value)
        for member, value in row.coefficients.items()
    }
    numbers = {"beta": _ratio(row.beta), "y": _ratio(row.y)}
    return {"kind": row.kind, "coefficients": coefficients, **numbers}


def _ratio(value: int | Fraction) -> str:
    """Such as 3 or 7/3. It goes through Decimal: str() refuses an int of thousands of digits."""
    top, bottom = map(Decimal, Fraction(value).as_integer_ratio())
    return f"{top:f}" if bottom == 1 else f"{top:f}/{bottom:f}"


@dataclass(frozen=True)
class Claim:
    """What a solution file says. Only JSON says more than which nodes or edges to remove."""

    source: Source
    members: list[Any] | None = None  # None for lines, which are read once the graph is known
    problem: str | None = None
    multigraph: bool = False
    cost: float | None = None
    label: str | None = None
    remove: str | None = None

    def vertices(self, graph: ListedGraph | Subdivision) -> list[int]:
        """The vertices to remove, none twice. Raises FileError for one that the graph lacks."""
        if self.members is None:
            return sorted(set(_read_lines(self.source, graph)))
        if self.members and self.remove != f"{graph.noun}s":
            raise self.source.error(f"it is a set of {self.remove}; pass --remove {self.remove}")
        vertices = set[int]()
        for member in self.members:
            names = member if isinstance(member, list) else [member]
            if not (found := _find(graph, [[str(name)] for name in names])):
                raise self.source.error(f"{show(member)} {LACKING[graph.noun]}")
            vertices.update(found)
        return sorted(vertices)


def read_claim(source: Source) -> Claim:
    if not re.match(r'\s*\{\s*["}\n]', source.text):
        return Claim(source)
    data = parse_json(source)
    of_edges = data.get("edges") is not None and not data.get("nodes")
    remove = "edges" if of_edges else "nodes"
    version, members = data.get("format_version", FORMAT_VERSION), data.get(remove)
    problem, cost = data.get("problem"), data.get("cost")
    if version != FORMAT_VERSION:
        cause = f"format version {show(version)}, but this nx-diamond reads only {FORMAT_VERSION}"
        raise source.error(cause)
    are_pairs = of_edges and isinstance(members, list) and all(map(_are_names, members))
    if not (are_pairs or _are_names(members)):
        cause = 'it needs "nodes", a list of names, or "edges", of pairs'
        raise source.error(f"not a solution: {cause}")
    if problem not in (None, *PROBLEMS):
        raise source.error(f"unknown problem {show(problem)}")
    cost = cost if type(cost) in (int, float) and 0 <= cost < math.inf else None
    label = data["label"] if isinstance(data.get("label"), str) else None
    return Claim(source, members, problem, data.get("multigraph") is True, cost, label, remove)


def _are_names(names: Any) -> bool:
    return isinstance(names, list) and all(type(name) in (str, int) for name in names)


def _find(graph: Any, cells: Sequence[Iterable[str]]) -> Sequence[int]:
    """The vertices that a row names. Each cell comes as the names that it may stand for.

    A row is a node, an edge's label, or an edge's two ends and perhaps its key.
    """
    if not isinstance(graph, Subdivision):
        return next(([v] for v in map(graph.find, cells[0]) if v is not None), [])
    if len(cells) == 1:
        return next(filter(None, map(graph.named, cells[0])), [])
    ends = [graph.original.nodes[v] for cell in cells[:2] for v in _find(graph.original, [cell])]
    between = graph.named(tuple(ends)) if len(ends) == 2 else []
    if len(cells) == 2:
        return between
    keys = [next(iter(cell)) for cell in cells[2:]]
    return [edge for key, edge in enumerate(between) if keys == [str(key)]]


def _read_lines(source: Source, graph: ListedGraph | Subdivision) -> Iterable[int]:
    """A line that names nothing may be empty, a comment or a header."""
    for number, line in enumerate(source.text.split("\n"), 1):
        if not (bare := line.strip()):
            continue
        is_header = number == 1 and (HEADER.fullmatch(bare) or bare == source.settings.label)
        rows = [[line]] if graph.noun == "node" else chain([[line]], _splits(bare))
        if found := next(filter(None, (_find(graph, [*map(_readings, r)]) for r in rows)), None):
            yield from found
        elif bare.strip(",;") and bare[0] not in "#%" and not is_header:
            cause = f"{show(bare)} {LACKING[graph.noun]}"
            if graph.noun == "node" and "\t" in bare:
                cause += "; for edges, pass --remove edges"
            elif graph.noun == "edge" and bare.isalnum() and source.settings.label is None:
                cause += "; to name edges by a column, pass --label with its title"
            raise source.error(cause, number)


def _splits(line: str) -> Iterable[list[str]]:
    """The ways to split an edge's line: at tabs as we write it, then as in CSV, then at spaces."""
    yield line.split("\t")
    with suppress(csv.Error):
        yield from (next(csv.reader([line.rstrip(mark)], delimiter=mark)) for mark in ",;")
    yield line.split()


def _readings(line: str) -> Iterable[str]:
    """The names that a line may stand for: as we write them first, then as a spreadsheet does."""
    bare = line.strip()
    is_quoted = len(bare) > 1 and bare[0] == bare[-1] == '"'
    if is_quoted:
        with suppress(ValueError):
            yield json.loads(bare)
    as_in_csv = bare[1:-1].replace('""', '"') if is_quoted else ""
    yield from filter(None, [bare, line, as_in_csv, bare.rstrip(",;")])
