"""The costs of nodes or edges: from an attribute in the graph's file, or from a table."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, product
from typing import Any

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.finishing import Costs, no_such_attribute, show_item
from nx_diamond.files.source import Source, counted, show
from nx_diamond.files.tables import dialect
from nx_diamond.files.tables.numbers import CostReader, is_number, were_floats
from nx_diamond.files.tables.table import SAMPLE_ROWS, SPACES, Row, Table
from nx_diamond.files.tables.titles import COST_WORDS, NAME_WORDS, find_column, titled, words

COMMENTS = "# ", "% "  # a row such as #x,1 is skipped too, unless #x is a node

Entry = tuple[int, Any, int | None]  # a vertex or an edge, its cost as found, and the line


def costs_from_attribute(source: Source, graph: ListedGraph) -> Costs:
    """The costs by vertex or, if edges are to be removed, by edge."""
    owner, attributes = _attributes(source, graph)
    if not attributes.get(name := str(source.settings.weight)):
        cause = no_such_attribute(owner, name, list(attributes))
        if owner == "node" and graph.edges_have(name):
            cause = f"{name!r} belongs to the edges, but costs are on nodes"
            cause += f" unless you pass {source.settings.spell('remove', 'edges')}"
        if owner == "node":
            cause += (
                f"; for a table of node and cost, pass {source.settings.spell('weights', 'FILE')}"
            )
        raise source.error(cause)
    entries = [(place, value, None) for place, value in attributes[name].items()]
    return _read(source, graph, entries, name)


def report_unused_costs(source: Source, graph: ListedGraph) -> None:
    owner, attributes = _attributes(source, graph)
    if name := next((a for a in attributes if COST_WORDS & {*words(str(a))}), None):
        flag = source.settings.spell("weight", name)
        source.notice(f"each {owner} costs 1; to use the file's {owner} weights, pass {flag}")


def _attributes(source: Source, graph: ListedGraph) -> tuple[str, dict[Any, dict[int, Any]]]:
    of_edges = source.settings.remove == "edges"
    return ("edge", graph.edge_attributes) if of_edges else ("node", graph.attributes)


def _read(source: Source, graph: ListedGraph, entries: Sequence[Entry], name: str) -> Costs:
    """Numbers are read as the file spells them, so 0.1 is a tenth."""
    owner, _ = _attributes(source, graph)
    shown = partial(show_item, graph, owner)
    texts = (value.strip() for _, value, _ in entries if isinstance(value, str))
    as_text = CostReader(texts, source.settings, source.reading.get("separator") == "semicolon")
    as_number = CostReader((), replace(source.settings, decimal="point"), False)
    costs: Costs = {}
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
    if source.settings.as_flags and were_floats(costs.values()):  # read_graph promises Decimals
        return {place: c if type(c) is int else float(c) for place, c in costs.items()}
    return costs


def costs_from_table(source: Source, *namings: ListedGraph) -> Costs:
    """The costs by vertex. The graph's names show how the table is split, and where it starts.

    `namings` has the graph twice, with its labels and with its ids, since the table may use either.
    """
    if not (tables := dialect.candidates(source, COMMENTS)):
        raise source.error("no costs in this file")
    table, graph = max(product(tables, dict.fromkeys(namings)), key=lambda pair: _fit(*pair))
    source.reading["separator"] = dialect.separator_name(table)
    rows = [_joined(row, table, graph) for row in table.rows()]
    header = _find_header(rows, graph)
    body = rows[rows.index(header) + 1 :] if header else rows
    node = _node_column(source, header, body, graph)
    found = [(graph.find(row.cell(node)), row) for row in body]
    known = [(vertex, row) for vertex, row in found if vertex is not None]
    unknown = [row for v, row in found if v is None and not row.cells[0].startswith(("#", "%"))]
    cost = _cost_column(source, header, [row for _, row in known[:SAMPLE_ROWS]], node)
    width = len((header or known[0][1]).cells)
    for _, row in known if table.separator in (",", SPACES) else ():
        if len(row.cells) > width and row.cell(cost + 1)[:1].isdigit():  # as in "a,1,5"
            number = show(table.separator.join(row.cells[cost : cost + 2]))
            cause = f"more cells than the first row has; if {number} is one number, quote it"
            raise source.error(cause, row.line)
    if unknown:
        more = f" ({len(unknown):,} such rows)" if len(unknown) > 1 else ""
        cause = f"{show(unknown[0].cell(node))} is not in the graph, and is ignored{more}"
        source.notice(cause, unknown[0].line)
    entries = [(v, source.value(row.cell(cost), row.line, cost), row.line) for v, row in known]
    return _read(source, graph, entries, "cost")


def _fit(table: Table, graph: ListedGraph) -> tuple[int, int]:
    """How many of the first rows have a node, and how many have a number."""
    rows = [_joined(row, table, graph) for row in table.sample if len(row.cells) > 1]
    return sum(_has_node(r, graph) for r in rows), sum(any(map(is_number, r.cells)) for r in rows)


def _has_node(row: Row, graph: ListedGraph) -> bool:
    return len(row.cells) > 1 and any(graph.find(cell) is not None for cell in row.cells)


def _joined(row: Row, table: Table, graph: ListedGraph) -> Row:
    """Where spaces separate, a name with spaces needs no quotes if the cost alone follows."""
    if table.separator == SPACES and graph.find(name := " ".join(row.cells[:-1])) is not None:
        return row._replace(cells=[name, row.cells[-1]])
    return row


def _find_header(rows: list[Row], graph: ListedGraph) -> Row | None:
    """Of the rows without numbers above the first node, the one with the most cells filled."""
    worded, width = [], dialect.usual_width(rows[:SAMPLE_ROWS])
    for row in rows[: dialect.TITLE_ROWS + 1]:
        numbers = any(map(is_number, row.cells))
        if _has_node(row, graph) and (numbers or not titled(row, COST_WORDS)):
            break
        if not numbers and len(row.cells) > 1:
            worded.append(row)
    worded = [row for row in worded if len(row.cells) == width] or worded
    return max(reversed(worded), key=lambda row: sum(map(bool, row.cells)), default=None)


def _node_column(source: Source, header: Row | None, body: list[Row], graph: ListedGraph) -> int:
    """The column with the most nodes. Costs may look like numbered nodes, so titles go first."""
    rows = list(islice((row for row in body if _has_node(row, graph)), SAMPLE_ROWS))
    cells = sorted({cell for row in rows for cell in enumerate(row.cells)})
    counts = Counter(column for column, name in cells if graph.find(name) is not None)
    if not counts:
        example = f", such as {show(graph.nodes[0])}" if graph.nodes else ""
        raise source.error(f"no row has a node of the graph{example}, and a cost")
    columns = [column for column in counts if column not in titled(header, COST_WORDS)] or [*counts]
    if named := [column for column in columns if column in titled(header, NAME_WORDS)]:
        return max(named, key=counts.__getitem__)
    if header and len(header.cells) > 2 and len(columns) > 1 and not header.cell(columns[0]):
        del columns[0]  # pandas writes row numbers in a column without a title
    if all(dialect.most(is_number(row.cell(column)) for row in rows) for column in columns):
        return columns[0]
    return max(columns, key=counts.__getitem__)


def _cost_column(source: Source, header: Row | None, rows: list[Row], node: int) -> int:
    """The column that the user names, or that has a title such as cost, or that has numbers."""
    if (wanted := source.settings.weight) is not None:
        column = find_column(source, wanted, header)
        if column == node or not any(row.cell(column) for row in rows):
            raise source.error(f"the column {wanted!r} has no costs", rows[0].line)
        return column
    cells = sorted(
        {(c, text) for r in rows for c, text in enumerate(r.cells) if text and c != node}
    )
    numeric = sorted({column for column, text in cells if is_number(text)})
    numeric = [column for column in numeric if header and header.cell(column)] or numeric
    columns = [column for column in titled(header, COST_WORDS) if column != node] or numeric
    if len(columns) > 1:
        names = [(header and header.cell(column)) or column + 1 for column in columns[:2]]
        flags = " or ".join(source.settings.spell("weight", name) for name in names)
        cause = f"{len(columns)} columns could hold the costs; pass {flags}"
        raise source.error(cause, (header or rows[0]).line)
    if not columns and not cells:
        raise source.error("a node, but no cost", rows[0].line)
    return columns[0] if columns else cells[0][0]
