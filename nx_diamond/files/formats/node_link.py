"""JSON with nodes and edges, as NetworkX, D3, Cytoscape and Gephi write it.

`nx.node_link_graph` would merge repeats without a word, and misread D3's links by position.
`nx.cytoscape_graph` needs a field that only NetworkX writes.
"""

import json
import re
from typing import Any

from nx_diamond.adapters.listed import ListedGraph, composed
from nx_diamond.files.formats.common import Edge, from_names
from nx_diamond.files.source import BRACKET, FileError, Source, show

ENDS = "source", "target"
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
    data = _from_cytoscape(parse_json(source))
    if isinstance(data, list) and all(isinstance(link, dict) and ENDS[0] in link for link in data):
        data = data and {"edges": data}  # as pandas writes a table's records
    key = next((key for key in ("edges", "links") if isinstance(data, dict) and key in data), None)
    if key is None:
        raise source.error('not a node-link graph: an object with "nodes", and "edges" or "links"')
    nodes, links = _objects(source, data, "nodes"), _objects(source, data, key)
    name_key, by_position = _naming(nodes, links, by_networkx="multigraph" in data)
    named = _named(source, nodes, name_key)
    names, edges = list(named), list[Edge]()
    spellings = {composed(name): name for name in names} | {name: name for name in names}
    for place, link in enumerate(links):
        ends = []
        for end in ENDS:
            if link.get(end) is None:
                raise _error(source, key, place, f'has no "{end}"')
            name = names[link[end]] if by_position else _name(link[end])
            if nodes and name not in spellings and composed(name) not in spellings:
                raise _error(source, key, place, f"has the {end} {show(name)}, not a node")
            ends.append(spellings.get(name) or spellings.setdefault(composed(name), name))
        edges.append((ends[0], ends[1], link))
    by_gephi = isinstance(options := data.get("options"), dict) and options.get("type")
    return from_names(named, edges, data.get("directed") is True or by_gephi == "directed")


def _from_cytoscape(data: Any) -> Any:
    """Its elements hold their fields in "data", and come in two lists or in one."""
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


def _naming(nodes: list[Object], links: list[Object], by_networkx: bool) -> tuple[str | None, bool]:
    """The field that names the nodes, and whether links give places in their list, as D3's do."""
    ends = [link.get(end) for link in links for end in ENDS]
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
    depth, inside, starts = 0, False, []
    for token in re.finditer(rf"{STRING}|[^\s,:\[\]{{}}]+|[\[\]{{}}]", source.text):
        starts += [token.start()] * (inside and depth == 2 and token[0] not in "]}")
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        inside = token[0] == f'"{key}"' if depth == 1 else inside
    line = source.line_at(starts[place]) if place < len(starts) else None
    return source.error(f"{key}[{place}] {cause}", line)


def _name(value: Any) -> str:
    """Text as it is, and any other id as JSON writes it."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
