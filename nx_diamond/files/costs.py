"""The costs of nodes: from a table of node and cost, or from an attribute in the graph's file."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from nx_diamond.files.file_graph import FileGraph, no_such_attribute
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables import dialect
from nx_diamond.files.tables.numbers import Cost, CostReader, is_number
from nx_diamond.files.tables.table import SPACES, Row, Table

COST_WORDS = {"cost", "costs", "weight", "weights"}
NODE_WORDS = {"node", "nodes", "vertex", "id", "name", "label"}
COMMENTS = "# ", "% "  # a bare mark starts a comment too, unless it starts the name of a node

Entry = tuple[int, Any, int | None]  # a vertex or an edge, its cost as found, and the line


def costs_from_attribute(source: Source, graph: FileGraph, name: str) -> dict[int, Cost]:
    """The costs by vertex or, if edges are to be removed, by edge."""
    owner, attributes = _attributes(source, graph)
    if not attributes.get(name):
        cause = no_such_attribute(owner, name, list(attributes))
        if owner == "node":
            if graph.edges_have(name):
                cause = f"{name!r} belongs to the edges, but costs are on nodes"
            flag = source.settings.spell("weights", "FILE")
            cause += f"; for a table of node and cost, pass {flag}"
        raise source.error(cause)
    entries = [(place, value, None) for place, value in attributes[name].items()]
    return _read(source, graph, entries, name)


def report_unused_costs(source: Source, graph: FileGraph) -> None:
    owner, attributes = _attributes(source, graph)
    if name := next((a for a in attributes if COST_WORDS & {*dialect.words(str(a))}), None):
        flag = source.settings.spell("weight", name)
        source.notice(f"each {owner} costs 1; to use the file's {owner} weights, pass {flag}")


def _attributes(source: Source, graph: FileGraph) -> tuple[str, dict[Any, dict[int, Any]]]:
    of_edges = source.settings.remove == "edges"
    return ("edge", graph.edge_values) if of_edges else ("node", graph.attributes)


def _read(source: Source, graph: FileGraph, entries: Sequence[Entry], name: str) -> dict[int, Cost]:
    """Numbers are read as the file spells them, so 0.1 is a tenth."""
    owner, _ = _attributes(source, graph)
    shown = graph.show_edge if owner == "edge" else lambda vertex: show(graph.nodes[vertex])
    texts = (value.strip() for _, value, _ in entries if isinstance(value, str))
    as_text = CostReader(texts, source.settings, source.reading.get("separator") == "semicolon")
    as_number = CostReader((), replace(source.settings, decimal="point"), False)
    costs: dict[int, Cost] = {}
    for place, value, line in entries:
        if text := str(value).strip():
            try:
                cost = (as_text if isinstance(value, str) else as_number).read(text)
            except ValueError as error:
                raise source.error(f"the {name} of {shown(place)}: {error}", line) from None
            if costs.setdefault(place, cost) != cost:
                cause = f"{shown(place)} costs {cost} here, but {costs[place]} further up"
                raise source.error(cause, line)
    places = range(len(graph.edges if owner == "edge" else graph.nodes))
    if missing := len(places) - len(costs):
        first = shown(next(place for place in places if place not in costs))
        source.notice(f"no cost for {counted(missing, owner)}, such as {first}; each costs 1")
    return costs


def costs_from_table(source: Source, *namings: FileGraph) -> dict[int, Cost]:
    """The costs by vertex. The graph's names show how the table is split, and where it starts.

    `namings` is the graph with its labels and with its ids, since the table may use either.
    """
    tables = dialect.candidates(source, COMMENTS)
    if not tables:
        raise source.error("no costs in this file")
    table, graph = max(product(tables, dict.fromkeys(namings)), key=lambda pair: _fit(*pair))
    layout = _find_layout(table, graph)
    rows = [_joined(row, table, graph) for row in table.rows(layout.first.start, layout.first.line)]
    source.reading["separator"] = dialect.separator_name(table)
    entries: list[Entry] = []
    unknown = []
    for row in rows:
        if (vertex := graph.find(row.cell(layout.node))) is not None:
            _check_split_number(table, layout, row)
            value = source.value(row.cell(layout.cost), row.line, layout.cost)
            entries.append((vertex, value, row.line))
        elif not row.cells[0].startswith(("#", "%")):
            unknown.append(row)
    if unknown:
        more = f" ({len(unknown):,} such rows)" if len(unknown) > 1 else ""
        cause = f"{show(unknown[0].cell(layout.node))} is not in the graph, and is ignored{more}"
        source.notice(cause, unknown[0].line)
    return _read(source, graph, entries, "cost")


@dataclass(frozen=True)
class _Layout:
    first: Row
    node: int
    cost: int
    width: int


def _find_layout(table: Table, graph: FileGraph) -> _Layout:
    source = table.source
    rows = [_joined(row, table, graph) for row in table.sample]
    header = _find_header(rows, graph)
    body = rows[rows.index(header) + 1 :] if header else rows
    first, counts = (body or rows)[0], _node_counts(body, graph)
    if not counts:  # a table for a larger network may come to this graph's nodes late
        body = [row for row in table.rows() if _node_counts([row], graph)]
        counts = _node_counts(body, graph)
    if not counts:
        example = f", such as {show(graph.nodes[0])}" if graph.nodes else ""
        raise source.error(f"no row has a node of the graph{example}, and a cost", rows[0].line)
    node = _node_column(header, body, counts)
    known = [row for row in body if graph.find(row.cell(node)) is not None]
    cost = _cost_column(source, header, known, node)
    return _Layout(first, node, cost, len((header or known[0]).cells))


def _fit(table: Table, graph: FileGraph) -> tuple[int, int]:
    """How many of the first rows have a node and a number, and how many have a number at all."""
    rows = [_joined(row, table, graph) for row in table.sample if len(row.cells) > 1]
    numbered = [row for row in rows if any(map(is_number, row.cells))]
    return sum(bool(_node_counts([row], graph)) for row in rows), len(numbered)


def _joined(row: Row, table: Table, graph: FileGraph) -> Row:
    """Where spaces separate, a name with spaces needs no quotes if the cost alone follows."""
    if table.separator == SPACES and len(row.cells) > 2:
        name = " ".join(row.cells[:-1])
        if graph.find(name) is not None:
            return row._replace(cells=[name, row.cells[-1]])
    return row


def _node_counts(rows: list[Row], graph: FileGraph) -> Counter[int]:
    """How many different nodes each column names."""
    cells = {cell for row in rows if len(row.cells) > 1 for cell in enumerate(row.cells)}
    return Counter(column for column, name in sorted(cells) if graph.find(name) is not None)


def _find_header(rows: list[Row], graph: FileGraph) -> Row | None:
    """The last row of words above the first with a node. One that says cost or weight wins."""
    worded = []
    for row in rows[: dialect.TITLE_ROWS + 1]:
        numbers = any(map(is_number, row.cells))
        if _node_counts([row], graph) and (numbers or not _titled(row, COST_WORDS)):
            break
        if not numbers and len(row.cells) > 1:
            worded.append(row)
    width = dialect.usual_width(rows)
    return max(
        reversed(worded),
        key=lambda row: (len(row.cells) == width, sum(map(bool, row.cells))),
        default=None,
    )


def _titled(header: Row | None, known: set[str]) -> list[int]:
    titles = header.cells if header else []
    return [column for column, title in enumerate(titles) if known & set(dialect.words(title))]


def _node_column(header: Row | None, body: list[Row], counts: Counter[int]) -> int:
    """Where nodes are numbers, costs look like nodes too. Then the title or the order decides."""
    columns = [c for c in sorted(counts) if c not in _titled(header, COST_WORDS)] or sorted(counts)
    if titled := [column for column in columns if column in _titled(header, NODE_WORDS)]:
        return max(titled, key=counts.__getitem__)
    if header and len(columns) > 1 and not header.cell(columns[0]):  # row numbers, from pandas
        columns = columns[len(header.cells) > 2 :]
    if all(dialect.most(is_number(row.cell(column)) for row in body) for column in columns):
        return columns[0]
    return max(columns, key=counts.__getitem__)


def _cost_column(source: Source, header: Row | None, rows: list[Row], node: int) -> int:
    settings = source.settings
    if settings.weight is not None:
        column = dialect.find_column(source, settings.weight, header)
        if column == node or not any(row.cell(column) for row in rows):
            raise source.error(f"the column {settings.weight!r} has no costs", rows[0].line)
        return column
    cells = {cell for row in rows for cell in enumerate(row.cells) if cell[0] != node and cell[1]}
    numeric = sorted({column for column, text in cells if is_number(text)})
    titled = [column for column in _titled(header, COST_WORDS) if column != node]
    if header:
        numeric = [column for column in numeric if header.cell(column)] or numeric
    columns = titled or numeric or sorted({column for column, _ in cells})[:1]
    if len(columns) > 1:
        names = [(header and header.cell(column)) or column + 1 for column in columns[:2]]
        flags = " or ".join(settings.spell("weight", name) for name in names)
        cause = f"{len(columns)} columns could hold the costs; pass {flags}"
        raise source.error(cause, (header or rows[0]).line)
    if not columns:
        raise source.error("a node, but no cost", rows[0].line)
    return columns[0]


def _check_split_number(table: Table, layout: _Layout, row: Row) -> None:
    """In "a,1,5" or "a 1 500", the separator may have cut a number in two."""
    rest = row.cell(layout.cost + 1)
    if table.separator in (",", SPACES) and len(row.cells) > layout.width and rest[:1].isdigit():
        number = table.separator.join(row.cells[layout.cost : layout.cost + 2])
        cause = f"more cells than the first row has; if {show(number)} is one number, quote it"
        raise table.source.error(cause, row.line)
