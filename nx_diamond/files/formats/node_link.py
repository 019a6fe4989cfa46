"""Node-link JSON, as NetworkX and D3 write it.

`nx.node_link_graph` would merge repeats without a word, and misread D3's links by position.
"""

import json
import re
from typing import Any

import numpy as np

from nx_diamond.adapters.listed import ListedGraph, composed
from nx_diamond.files.formats.common import check_brackets
from nx_diamond.files.source import FileError, Source, show

ENDS = "source", "target"
STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"?'


def parse_json(source: Source) -> Any:
    check_brackets(source, STRING)
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg.removesuffix(' at').lower()} at column {error.colno}"
        raise source.error(cause, error.lineno) from None
    except ValueError:
        raise source.error("a number has too many digits") from None


def read_node_link(source: Source) -> ListedGraph:
    data = parse_json(source)
    key = next((key for key in ("edges", "links") if isinstance(data, dict) and key in data), None)
    if key is None:
        raise source.error('not a node-link graph: an object with "nodes", and "edges" or "links"')
    nodes, links = _objects(source, data, "nodes"), _objects(source, data, key)
    graph = _read_nodes(source, nodes)
    by_position = _links_by_position(nodes, links)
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
    graph.edge_attributes = {name for link in links for name in link}
    graph.had_directions = data.get("directed") is True
    return graph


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
    return items


def _read_nodes(source: Source, nodes: list[dict[str, Any]]) -> ListedGraph:
    """Nodes go by "id". If none has one, they go by "name", or else by their place."""
    key = next((key for key in ("id", "name") if any(key in node for node in nodes)), None)
    places: dict[str, int] = {}
    attributes: dict[str, dict[int, Any]] = {}
    for place, node in enumerate(nodes):
        if key and node.get(key) is None:
            raise _error(source, "nodes", place, f'has no "{key}"')
        name = _name(node[key] if key else place)
        if places.setdefault(name, place) != place:
            raise _error(source, "nodes", place, f"is {show(name)}, as is nodes[{places[name]}]")
        for attribute, value in node.items():
            if attribute != key and value is not None:
                attributes.setdefault(attribute, {})[place] = value
    return ListedGraph(list(places), np.empty((0, 2), np.int32), attributes)


def _links_by_position(nodes: list[dict[str, Any]], links: list[dict[str, Any]]) -> bool:
    """D3 and NetworkX 1 give the ends of a link as places in the list of nodes."""
    ends = [link.get(end) for link in links for end in ENDS]
    if not all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        return False
    ids = {_name(node["id"]) for node in nodes if "id" in node}
    return ids.isdisjoint(map(str, ends))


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
