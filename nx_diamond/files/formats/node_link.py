"""JSON with nodes and edges, as NetworkX, D3, Cytoscape, Gephi and rustworkx write it.

`nx.node_link_graph` would merge repeats without a word, and misread D3's links by position.
`nx.cytoscape_graph` needs a field that only NetworkX writes.
"""

import json
import re
from itertools import product
from typing import Any

from nx_diamond.adapters.listed import ListedGraph, composed
from nx_diamond.files.formats.common import Edge, from_names
from nx_diamond.files.source import BRACKET, FileError, Source, counted, show
from nx_diamond.files.tables.edge_layout import likeliest_ends
from nx_diamond.files.tables.table import SAMPLE_ROWS, Row
from nx_diamond.files.tables.titles import MAX_TITLES

ENDS: tuple[str, ...] = "source", "target"
NOT_A_GRAPH = 'not a node-link graph, with "edges" or "links", nor a map from node to neighbours'
STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"?'

Object = dict[str, Any]


def parse_json(source: Source) -> Any:
    source.check_nesting(f"{STRING}|{BRACKET}")
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg.removesuffix(' at').lower()} at column {error.colno}"
        raise source.error(cause, error.lineno) from None
    except ValueError:
        raise source.error("a number has too many digits") from None


def read_node_link(source: Source) -> ListedGraph:
    data = _node_link_data(source, _from_cytoscape(parse_json(source)))
    key, ends = "edges" if "edges" in data else "links", ENDS
    if source.settings.columns:
        source.reading["columns"] = ends = tuple(map(str, source.settings.columns))
        if ends[0] == ends[1]:
            raise source.error("the two ends of an edge need two fields")
    nodes, links = _objects(source, data, "nodes", ends), _objects(source, data, key, ends)
    for (place, link), end in product(enumerate(links), ends):
        if link.get(end) is None:
            advice = "" if place else _advice_on_ends(source, links)
            raise _error(source, key, place, f"has no {json.dumps(end)}{advice}")
    values = [link[end] for link in links for end in ends]
    name_key, by_position = _naming(nodes, values, by_networkx="multigraph" in data)
    named = _named(source, nodes, name_key)
    names, edges = list(named), list[Edge]()
    spellings = {composed(name): name for name in names} | {name: name for name in names}
    for place, link in enumerate(links):
        pair = []
        for end in ends:
            name = names[link[end]] if by_position else _name(link[end])
            if nodes and name not in spellings and composed(name) not in spellings:
                raise _error(source, key, place, f"has the {end} {show(name)}, not a node")
            pair.append(spellings.get(name) or spellings.setdefault(composed(name), name))
        edges.append((pair[0], pair[1], link))
    by_gephi = isinstance(options := data.get("options"), dict) and options.get("type")
    return from_names(named, edges, data.get("directed") is True or by_gephi == "directed")


def _node_link_data(source: Source, data: Any) -> Object:
    """The object that has "edges" or "links". One is made for the other layouts that we read."""
    if isinstance(data, list) and data and all(isinstance(link, dict) for link in data):
        return {"edges": data}  # as pandas writes a table's records
    if isinstance(data, dict) and data:
        for level in [data], list(data.values()):
            graphs = [d for d in level if isinstance(d, dict) and {"edges", "links"} & d.keys()]
            if len(graphs) > 1:
                raise source.error(f"{counted(len(graphs), 'graph')}, where one is expected")
            if graphs:
                return graphs[0]
        if all(isinstance(neighbours, list | dict) for neighbours in data.values()):
            return _from_neighbours(source, data)
    raise source.error(NOT_A_GRAPH)


def _from_neighbours(source: Source, data: Object) -> Object:
    """A map from each node to a list of neighbours, or to an object with one key for each."""
    links = []
    for node, neighbours in data.items():
        for other in neighbours:
            if type(other) not in (str, int):
                raise source.error(NOT_A_GRAPH)
            value = neighbours[other] if isinstance(neighbours, dict) else {}
            fields = value if isinstance(value, dict) else {"weight": value}
            links.append(fields | {"source": node, "target": str(other)})
    others = [link["target"] for link in links]
    if data.keys().isdisjoint(others) and not source.settings.format:  # as in a table by columns
        flag = source.settings.spell("format", "json")
        raise source.error(f"{NOT_A_GRAPH}; if its keys are nodes, pass {flag}")
    return {"nodes": [*dict.fromkeys([*data, *others])], "edges": links}


def _advice_on_ends(source: Source, links: list[Object]) -> str:
    fields = list(links[0])[:MAX_TITLES]
    rows = [Row([_name(link.get(f, "")) for f in fields], 0) for link in links[:SAMPLE_ROWS]]
    u, v = likeliest_ends(rows, range(len(fields))) or (0, 1)
    if len(fields) < 2 or {*ENDS} <= {*fields}:
        return ""
    flag = source.settings.spell("columns", (fields[u], fields[v]))
    return f"; if the ends are {show(fields[u])} and {show(fields[v])}, pass {flag}"


def _from_cytoscape(data: Any) -> Any:
    """Cytoscape's elements as node-link data. Any other data is returned as it is."""
    elements = data.get("elements") if isinstance(data, dict) else data
    if isinstance(elements, dict):
        groups = (elements.get(key) for key in ("nodes", "edges"))
        elements = [item for group in groups if isinstance(group, list) for item in group]
    if not (elements and isinstance(elements, list)):
        return data
    directed = isinstance(data, dict) and data.get("directed")
    found: Object = {"nodes": [], "edges": [], "directed": directed}
    for element in elements:
        if not (isinstance(element, dict) and isinstance(fields := element.get("data"), dict)):
            return data
        is_edge = all(end in fields for end in ENDS) or element.get("group") == "edges"
        place = position if isinstance(position := element.get("position"), dict) else {}
        found["edges" if is_edge else "nodes"].append(place | fields)
    return found


def _objects(source: Source, data: Object, key: str, ends: tuple[str, ...]) -> list[Object]:
    """A list of objects. A node may be a bare name, and a link a bare pair."""
    items = data.get(key, [])
    if not isinstance(items, list):
        raise source.error(f'"{key}" must be a list, not {show(items)}')
    for place, item in enumerate(items):
        if key == "nodes" and not isinstance(item, dict):
            items[place] = {"id": item}
        elif isinstance(item, list):
            items[place] = dict(zip(ends, item, strict=False))
        elif not isinstance(item, dict):
            raise _error(source, key, place, f"must be an object, not {show(item)}")
        elif "id" not in item and isinstance(item.get("attributes"), dict):  # Gephi's
            name = {"id": item.pop("key")} if "key" in item else {}
            items[place] = item.pop("attributes") | item | name
        elif "id" in item and isinstance(item.get("data"), dict):  # rustworkx's
            items[place] = item["data"] | item
    return items


def _named(source: Source, nodes: list[Object], key: str | None) -> dict[str, Object]:
    named: dict[str, Object] = {}
    for place, node in enumerate(nodes):
        if key and node.get(key) is None:
            raise _error(source, "nodes", place, f'has no "{key}"')
        if (name := _name(node.pop(key) if key else place)) in named:
            cause = f"is {show(name)}, as is nodes[{list(named).index(name)}]"
            raise _error(source, "nodes", place, cause)
        named[name] = node
    return named


def _naming(nodes: list[Object], ends: list[Any], by_networkx: bool) -> tuple[str | None, bool]:
    """The field that names the nodes, and whether ends are places in the node list, as in D3."""
    are_places = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    usual = next((key for key in ("id", "name", "key") if any(key in n for n in nodes)), None)
    if usual == "id" and not {_name(n.get("id")) for n in nodes}.isdisjoint(map(_name, ends)):
        return usual, False
    # NetworkX puts the name last, in a field of the user's choice.
    any_field = nodes and (not are_places or (by_networkx and usual != "id"))
    wanted = set(map(repr, ends))
    for key in filter(None, [usual, *(reversed(nodes[0]) if any_field else ())]):
        names = {repr(node[key]) for node in nodes if key in node}
        if len(names) == len(nodes) and wanted <= names:
            return key, False
    return usual, are_places


def _error(source: Source, key: str, place: int, cause: str) -> FileError:
    """The error for an item of a list. The json module keeps no lines, so we look for it again."""
    lists: dict[int, list[int]] = {}  # by depth, where the items of a list under this key start
    opened, previous = list[str](), ""  # for each open bracket, the token before it
    for token in re.finditer(rf"{STRING}|[^\s,:\[\]{{}}]+|[\[\]{{}}]", source.text):
        if token[0] in ("]", "}"):
            opened.pop()
        elif opened and opened[-1] == f'"{key}"':
            lists.setdefault(len(opened), []).append(token.start())
        if token[0] in ("[", "{"):
            opened.append(previous)
        previous = token[0]
    starts = lists[min(lists)] if lists else []
    line = source.line_at(starts[place]) if place < len(starts) else None
    return source.error(f"{key}[{place}] {cause}", line)


def _name(value: Any) -> str:
    """Text as it is, and any other id as JSON writes it."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
