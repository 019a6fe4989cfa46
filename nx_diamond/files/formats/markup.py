"""GraphML and GEXF.

NetworkX's parsers refuse a whole file over one odd colour or date, and give warnings. So we read
the tree ourselves, and give the attributes the names and types that NetworkX gives them.
"""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.ceilings import MAX_DEPTH
from nx_diamond.files.formats.common import Edge, from_names
from nx_diamond.files.source import Source, counted, show

ITEMS = {"graph": [], "node": ["id"], "edge": ["source", "target"], "hyperedge": []}
DECLARES = "declares an XML entity or default, which is refused as it may be a bomb"
DIRECTIONS = ["edgedefault", "directed", "defaultedgetype", "type"]
YED = [("GenericNode", "shape_type", "configuration"), ("*/Shape", "shape_type", "type")]
YED += [("*/Geometry", axis, axis) for axis in "xy"]  # each a path, our name for it, and its key
TRUTHS = {"true": True, "false": False, "1": True, "0": False}
TYPES: dict[str | None, Callable[[str], Any]] = {
    **dict.fromkeys(["int", "integer", "long", "short", "byte", "biginteger"], int),
    "bigdecimal": Decimal,
    **dict.fromkeys(["float", "double"], float),
    "boolean": lambda text: TRUTHS[text.strip().lower()],
}


def read_graphml(source: Source) -> ListedGraph:
    root, lines = _parse(source, "graphml")
    keys, defaults = {}, {tag: dict[str, Any]() for tag in ("node", "edge")}
    for key in root.iter("key"):
        name, kind = key.get("attr.name", key.get("id", "")), key.get("attr.type")
        keys[key.get("id")] = name, kind
        for tag, values in defaults.items():
            if key.get("for", "all") in (tag, "all") and (default := key.findtext("default")):
                values[name] = _typed(default, kind)

    def attributes(item: Element) -> dict[str, Any]:
        found = dict(defaults[item.tag])
        for data in item.findall("data"):
            name, kind = keys.get(data.get("key"), (data.get("key", ""), None))
            found |= _from_yed(data) if len(data) else {name: _typed(data.text or "", kind)}
        return found

    return _listed(source, lines, attributes)


def read_gexf(source: Source) -> ListedGraph:
    root, lines = _parse(source, "gexf")
    keys, defaults = {}, {tag: dict[str, Any]() for tag in ("node", "edge")}
    clock = root.findall("graph")[0].get("timeformat")
    for group in root.findall("graph/attributes"):
        tag = "edge" if group.get("class") == "edge" else "node"
        for key in group:
            name, kind = key.get("title", key.get("id", "")), key.get("type")
            keys[tag, key.get("id")] = name, kind, group.get("mode") == "dynamic"
            defaults[tag][name] = _typed(key.findtext("default") or None, kind)

    def span(element: Element) -> tuple[Any, Any]:
        return _typed(element.get("start"), clock), _typed(element.get("end"), clock)

    def attributes(node: Element) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for data in node.iterfind("attvalues/attvalue"):
            key = data.get("for", data.get("id", ""))
            name, kind, dynamic = keys.get((node.tag, key), (key, None, False))
            value = _typed(data.get("value"), kind)
            found[name] = [*found.get(name, ()), (value, *span(data))] if dynamic else value
        if node.tag == "edge":
            return defaults["edge"] | {"weight": _typed(node.get("weight"), "double")} | found
        own = {
            **dict(zip(("start", "end"), span(node), strict=True)),
            **{name: node.get(name) for name in ("label", "pid")},
            "parents": [parent.get("for") for parent in node.iterfind("parents/parent")] or None,
            "spells": list(map(span, node.iterfind("spells/spell"))) or None,
            "viz": _looks(node) or None,
        }
        return defaults["node"] | found | {k: v for k, v in own.items() if v is not None}

    return _listed(source, lines, attributes)


def _typed(text: str | None, kind: str | None) -> Any:
    """A value that does not fit its declared type stays text. It is an error only as a cost."""
    try:
        return text and TYPES.get(kind, str)(text)
    except (KeyError, ValueError, ArithmeticError):
        return text


def _from_yed(data: Element) -> dict[str, Any]:
    found: dict[str, Any] = {"label": data.findtext(".//NodeLabel") or None}
    for path, name, key in YED:
        found.update((name, part.get(key)) for part in data.iterfind(path))
    return {name: value for name, value in found.items() if value is not None}


def _looks(node: Element) -> dict[str, Any]:
    """The colour, position, size and shape of a node in GEXF."""
    looks: dict[str, Any] = {}
    for part in node:
        values = {k: _typed(v, "int" if k in "rgb" else "float") for k, v in part.items()}
        if part.tag == "color":
            looks[part.tag] = {"a": 1.0} | values
        elif part.tag == "position":
            looks[part.tag] = dict.fromkeys("xyz", 0.0) | values
        elif part.tag in ("size", "thickness", "shape"):
            looks[part.tag] = values.get("uri") or values.get("shape", values.get("value"))
    return looks


def _parse(source: Source, kind: str) -> tuple[Element, dict[Element, int]]:
    """The tree without namespaces, and the lines of its graphs, nodes and edges at any depth."""
    builder, parser, text = TreeBuilder(), expat.ParserCreate(), source.text.lstrip()
    above, path, lines = source.line_at(-len(text)) - 1, list[str](), {}

    def refuse(cause: str) -> NoReturn:
        raise source.error(cause, above + parser.CurrentLineNumber) from None

    def start(name: str, attributes: dict[str, str]) -> None:
        element = builder.start(tag := name.rpartition(":")[2], attributes)
        if not path and tag != kind:
            refuse(f"expected <{kind}>, but found {show(name)}")
        if len(path) == MAX_DEPTH:
            refuse(f"nested deeper than the limit of {MAX_DEPTH} levels")
        if tag in ITEMS and "data" not in path:  # <data> may hold any XML
            lines[element] = above + parser.CurrentLineNumber
        path.append(tag)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: builder.end(path.pop())
    parser.CharacterDataHandler, parser.buffer_text = builder.data, True
    parser.EntityDeclHandler = lambda *_: refuse(DECLARES)
    parser.AttlistDeclHandler = lambda *_: refuse(DECLARES)
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        refuse(f"not valid XML: {expat.ErrorString(error.code)}")
    if (graphs := len((root := builder.close()).findall("graph"))) != 1:
        raise source.error(f"{counted(graphs, 'graph')}, where one is expected")
    return root, lines


def _listed(
    source: Source, lines: dict[Element, int], attributes: Callable[[Element], dict[str, Any]]
) -> ListedGraph:
    nodes, edges, directed = dict[str, dict[str, Any]](), dict[Element, Edge](), False
    for item, line in lines.items():
        if item.tag == "hyperedge":
            raise source.error("a hyperedge; an edge must have two ends", line)
        if missing := [name for name in ITEMS[item.tag] if name not in item.attrib]:
            raise source.error(f"<{item.tag}> has no {missing[0]}", line)
        if item.tag != "node":
            directed |= any(item.get(name) in ("directed", "true") for name in DIRECTIONS)
        elif item.get("id") in nodes:
            raise source.error(f"a second node has the id {show(item.get('id'))}", line)
        else:
            nodes[item.attrib["id"]] = attributes(item)
        if item.tag == "edge":
            edges[item] = item.get("source"), item.get("target"), attributes(item)
    # Some writers list no nodes. If there is a list, an end that it lacks may be a typing error.
    strays = ((end, item) for item, edge in edges.items() for end in edge[:2] if end not in nodes)
    if nodes and (stray := next(strays, None)):
        source.notice(f"added {show(stray[0])}, which is not among the nodes", lines[stray[1]])
    return from_names(nodes, edges.values(), directed)
