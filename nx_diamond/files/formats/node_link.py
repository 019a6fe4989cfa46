"""JSON with nodes and edges, as NetworkX, D3, Cytoscape and Gephi write it.

`nx.node_link_graph` would merge repeats without a word, and misread D3's links by position.
`nx.cytoscape_graph` needs a field that only NetworkX writes.
"""

import json
import re
from typing import Any

import numpy as np

from nx_diamond.adapters.listed import composed
from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import BRACKET, by_name
from nx_diamond.files.source import FileError, Source, show

ENDS = "source", "target"
STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"?'


def parse_json(source: Source) -> Any:
    source.check_nesting(f"{STRING}|{BRACKET}")
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg.removesuffix(' at').lower()} at column {error.colno}"
        raise source.error(cause, error.lineno) from None
    except ValueError:
        raise source.error("a number has too many digits") from None


def read_node_link(source: Source) -> FileGraph:
    data = _from_cytoscape(parse_json(source))
    if isinstance(data, list) and all(isinstance(link, dict) and ENDS[0] in link for link in data):
        data = {"edges": data} if data else data  # as pandas writes a table's records
    key = next((key for key in ("edges", "links") if isinstance(data, dict) and key in data), None)
    if key is None:
        raise source.error('not a node-link graph: an object with "nodes", and "edges" or "links"')
    nodes, links = _objects(source, data, "nodes"), _objects(source, data, key)
    name_key, by_position = _naming(nodes, links, from_networkx="multigraph" in data)
    graph = _read_nodes(source, nodes, name_key)
    vertices = {composed(node): vertex for vertex, node in enumerate(graph.nodes)}
    vertices |= {node: vertex for vertex, node in enumerate(graph.nodes)}
    ends = []
    for place, link in enumerate(links):
        for end in ENDS:
            if link.get(end) is None:
                raise _error(source, key, place, f'has no "{end}"')
            name = graph.nodes[link[end]] if by_position else _name(link[end])
            if name not in vertices and composed(name) not in vertices:
                if nodes:
                    raise _error(source, key, place, f"has the {end} {show(name)}, not a node")
                vertices[name] = len(graph.nodes)
                graph.nodes.append(name)
            ends.append(vertices[name if name in vertices else composed(name)])
    graph.edges = np.array(ends, np.int32).reshape(-1, 2)
    graph.edge_values = by_name(links)
    options = data.get("options")  # Gephi's
    kind = options.get("type") if isinstance(options, dict) else None
    graph.had_directions = data.get("directed") is True or kind == "directed"
    return graph


def _from_cytoscape(data: Any) -> Any:
    """Its elements hold their fields in "data", and come in two lists or in one."""
    elements = data.get("elements") if isinstance(data, dict) else data
    if isinstance(elements, dict):
        groups = (elements.get(key) for key in ("nodes", "edges"))
        elements = [item for group in groups if isinstance(group, list) for item in group]
    if not (elements and isinstance(elements, list)):
        return data
    found: dict[str, Any] = {
        "nodes": [],
        "edges": [],
        "directed": isinstance(data, dict) and data.get("directed"),
    }
    for element in elements:
        if not (isinstance(element, dict) and isinstance(fields := element.get("data"), dict)):
            return data
        is_edge = all(end in fields for end in ENDS) or element.get("group") == "edges"
        position = element.get("position")
        found["edges" if is_edge else "nodes"].append(
            position | fields if isinstance(position, dict) else fields
        )
    return found


def _objects(source: Source, data: dict[str, Any], key: str) -> list[dict[str, Any]]:
    """A list of objects. A node may be a bare name, and a link a bare pair."""
    items = data.get(key, [])
    if not isinstance(items, list):
        raise source.error(f'"{key}" must be a list, not {show(items)}')
    for place, item in enumerate(items):
        if key == "nodes" and not isinstance(item, dict):
            items[place] = {"id": item}
        elif isinstance(item, list):
            items[place] = dict(zip(ENDS, item, strict=False))
        elif not isinstance(item, dict):
            raise _error(source, key, place, f"must be an object, not {show(item)}")
        elif "id" not in item and isinstance(item.get("attributes"), dict):  # Gephi's
            name = {"id": item.pop("key")} if "key" in item else {}
            items[place] = item.pop("attributes") | item | name
    return items


def _read_nodes(source: Source, nodes: list[dict[str, Any]], key: str | None) -> FileGraph:
    places: dict[str, int] = {}
    for place, node in enumerate(nodes):
        if key and node.get(key) is None:
            raise _error(source, "nodes", place, f'has no "{key}"')
        name = _name(node[key] if key else place)
        if places.setdefault(name, place) != place:
            raise _error(source, "nodes", place, f"is {show(name)}, as is nodes[{places[name]}]")
    attributes = {name: values for name, values in by_name(nodes).items() if name != key}
    return FileGraph(list(places), np.empty((0, 2), np.int32), attributes)


def _naming(
    nodes: list[dict[str, Any]], links: list[dict[str, Any]], from_networkx: bool
) -> tuple[str | None, bool]:
    """The field that names the nodes, and whether links give places in their list, as D3's do."""
    ends = [link.get(end) for link in links for end in ENDS]
    are_places = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    usual = next((key for key in ("id", "name", "key") if any(key in n for n in nodes)), None)
    if usual == "id" and not {_name(n.get("id")) for n in nodes}.isdisjoint(map(_name, ends)):
        return usual, False
    # NetworkX puts the name last, in a field of the user's choice.
    any_field = nodes and (not are_places or (from_networkx and usual != "id"))
    wanted = set(map(repr, ends))
    for key in filter(None, [usual, *(reversed(nodes[0]) if any_field else ())]):
        names = {repr(node[key]) for node in nodes if key in node}
        if len(names) == len(nodes) and wanted <= names:
            return key, False
    return usual, are_places


def _error(source: Source, key: str, place: int, cause: str) -> FileError:
    """The error for an item of a list. The json module keeps no lines, so we look for it again."""
    depth, seen, inside, line = 0, 0, False, None
    for token in re.finditer(rf"{STRING}|[^\s,:\[\]{{}}]+|[\[\]{{}}]", source.text):
        if inside and depth == 2 and token[0] not in "]}":
            if seen == place:
                line = source.line_at(token.start())
                break
            seen += 1
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        if depth == 1:
            inside = token[0] == f'"{key}"'
    return source.error(f"{key}[{place}] {cause}", line)


def _name(value: Any) -> str:
    """Text as it is, and any other id as JSON writes it."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
