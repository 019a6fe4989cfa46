"""The two forms of a solution in a file: one node a line, and JSON. Both are stored formats."""

import json
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.algorithms.solution import Solution
from nx_diamond.files.formats.node_link import parse_json
from nx_diamond.files.source import Source, show

FORMAT_VERSION = 1

# What a terminal would act on, an editor would take for a line end, or UTF-8 cannot hold.
UNSAFE = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]"
NEEDS_QUOTES = re.compile(rf'{UNSAFE}|^["{{\s]|\s$|^$')
HEADERS = {"node", "nodes", "vertex", "id", "name"}


def as_line(name: str) -> str:
    """A name as it is or, if a line could not hold it so, as a JSON string."""
    return name if name.isalnum() or not NEEDS_QUOTES.search(name) else _dumps(name)


def as_lines(nodes: Iterable[str]) -> str:
    return "".join([as_line(node) + "\n" for node in nodes])


def as_json(
    solution: Solution, nodes: list[str], problem: str, multigraph: bool, label: str | None = None
) -> str:
    """One field a line. `nodes` are the solution's, in the order in which to list them."""
    dual = None if solution.dual is None else list(map(_dual_row, solution.dual))
    fields = {
        "format_version": _dumps(FORMAT_VERSION),
        "problem": _dumps(problem),
        "multigraph": _dumps(multigraph),
        **({} if label is None else {"label": _dumps(label)}),
        "method": _dumps(solution.method),
        "cost": _number(solution.cost),
        "lower_bound": _number(solution.lower_bound),
        "optimal": _dumps(bool(solution.optimal)),
        "gap": _dumps(solution.gap),
        "nodes": _dumps(nodes),
        "dual": _dumps(dual),
    }
    return "{\n" + ",\n".join(f'  "{name}": {text}' for name, text in fields.items()) + "\n}\n"


def _dumps(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return re.sub(UNSAFE, lambda match: f"\\u{ord(match[0]):04x}", text)


def _number(value: float | Decimal) -> str:
    """All the digits of a number, which json.dumps cannot give for a Decimal."""
    return f"{value:f}" if isinstance(value, Decimal) else repr(value)


def _dual_row(row: Any) -> dict[str, Any]:
    coefficients = {node: _ratio(value) for node, value in row.coefficients.items()}
    numbers = {"beta": _ratio(row.beta), "y": _ratio(row.y)}
    return {"kind": row.kind, "coefficients": coefficients, **numbers}


def _ratio(value: int | Fraction) -> str:
    """As 3 or 7/3. By way of Decimal, since str() refuses an int of thousands of digits."""
    top, bottom = map(Decimal, Fraction(value).as_integer_ratio())
    return f"{top:f}" if bottom == 1 else f"{top:f}/{bottom:f}"


@dataclass(frozen=True)
class Claim:
    """What a solution file says. The form with one node a line says nothing but the nodes."""

    source: Source
    nodes: list[str] | None = None  # None for that form, whose lines need the graph to be read
    problem: str | None = None
    multigraph: bool = False
    cost: float | None = None
    label: str | None = None

    def vertices(self, graph: ListedGraph) -> list[int]:
        """The vertices to remove, none twice. Raises FileError for a node that the graph lacks."""
        if self.nodes is None:
            return sorted(set(_read_lines(self.source, graph)))
        vertices = set()
        for name in self.nodes:
            if (vertex := graph.find(name)) is None:
                raise self.source.error(f"{show(name)} is not a node of the graph")
            vertices.add(vertex)
        return sorted(vertices)


def read_claim(source: Source) -> Claim:
    if not re.match(r'\s*\{\s*["}\n]', source.text):
        return Claim(source)
    data = parse_json(source)
    version, nodes = data.get("format_version", FORMAT_VERSION), data.get("nodes")
    problem, cost = data.get("problem"), data.get("cost")
    if version != FORMAT_VERSION:
        cause = f"format version {show(version)}, but this nx-diamond reads only {FORMAT_VERSION}"
        raise source.error(cause)
    if not isinstance(nodes, list) or not all(type(node) in (str, int) for node in nodes):
        raise source.error('not a solution: it needs "nodes", a list of names')
    if problem not in (None, *PROBLEMS):
        raise source.error(f"unknown problem {show(problem)}")
    cost = cost if type(cost) in (int, float) and 0 <= cost < math.inf else None
    label = data["label"] if isinstance(data.get("label"), str) else None
    return Claim(
        source, list(map(str, nodes)), problem, data.get("multigraph") is True, cost, label
    )


def _read_lines(source: Source, graph: ListedGraph) -> Iterable[int]:
    """A line that names no node may be empty, a comment or a header."""
    for number, line in enumerate(source.text.split("\n"), 1):
        if not (bare := line.strip()):
            continue
        vertex = next((v for v in map(graph.find, _readings(line)) if v is not None), None)
        if vertex is not None:
            yield vertex
        elif (
            bare.strip(",;") and bare[0] not in "#%" and (number > 1 or bare.lower() not in HEADERS)
        ):
            raise source.error(f"{show(bare)} is not a node of the graph", number)


def _readings(line: str) -> Iterable[str]:
    """The names that a line may stand for, from our own spelling to a spreadsheet's."""
    bare = line.strip()
    quoted = len(bare) > 1 and bare[0] == bare[-1] == '"'
    if quoted:
        with suppress(ValueError):
            yield json.loads(bare)
    yield bare
    yield line
    if quoted:
        yield bare[1:-1].replace('""', '"')
    if unpadded := bare.rstrip(",;"):
        yield unpadded
