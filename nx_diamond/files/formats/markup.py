"""GraphML and GEXF.

NetworkX's parsers refuse a whole file over one odd colour or date, and give warnings. So we read
the tree ourselves, and give the attributes the names and types that NetworkX gives them.
"""

from collections.abc import Callable
from decimal import Decimal
from itertools import islice
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.ceilings import MAX_DEPTH
from nx_diamond.files.formats.common import from_names
from nx_diamond.files.source import FileError, Source, counted, show

REQUIRED = {"node": ["id"], "edge": ["source", "target"]}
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
    document = _Document(source, "graphml")
    keys, defaults = {}, document.defaults
    for key in document.root.iter("key"):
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

    return document.listed(attributes)


def read_gexf(source: Source) -> ListedGraph:
    document = _Document(source, "gexf")
    keys, defaults, clock = {}, document.defaults, document.graph.get("timeformat")
    for group in document.graph.findall("attributes"):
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

    return document.listed(attributes)


def _typed(text: str | None, kind: str | None) -> Any:
    """A value that is not of its type stays text, and is an error only as a cost."""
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


class _Document:
    """A checked tree without namespaces, and its nodes and edges at any depth."""

    def __init__(self, source: Source, kind: str) -> None:
        self.source, self.kind = source, kind
        self.nodes: dict[str, Element] = {}
        self.edges: list[tuple[str, str, Element, int]] = []  # with the line of each
        self.defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
        self.directed = False
        self._open: list[str] = []
        self._builder = TreeBuilder()
        self._parser = expat.ParserCreate()
        self.root = self._parse()
        graphs = self.root.findall("graph")
        if len(graphs) != 1:
            raise source.error(f"{counted(len(graphs), 'graph')}, where one is expected")
        self.graph = graphs[0]

    def listed(self, attributes: Callable[[Element], dict[str, Any]]) -> ListedGraph:
        """Some writers list no nodes. But if there is a list, a name beyond it may be a slip."""
        strays = (
            (end, edge[3]) for edge in self.edges for end in edge[:2] if end not in self.nodes
        )
        for end, line in islice(strays, bool(self.nodes)):
            self.source.notice(f"added {show(end)}, which is not among the nodes", line)
        nodes = {name: attributes(node) for name, node in self.nodes.items()}
        edges = [(u, v, attributes(edge)) for u, v, edge, _ in self.edges]
        return from_names(nodes, edges, self.directed)

    def _parse(self) -> Element:
        parser, text = self._parser, self.source.text
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._builder.end(self._open.pop())
        parser.CharacterDataHandler = self._builder.data
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse_declaration
        parser.buffer_text = True
        self._blank_lines = text.count("\n", 0, len(text) - len(text.lstrip()))
        try:
            parser.Parse(text.lstrip(), True)
        except expat.ExpatError as error:
            raise self._error(f"not valid XML: {expat.ErrorString(error.code)}") from None
        return self._builder.close()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if not self._open and tag != self.kind:
            raise self._error(f"expected <{self.kind}>, but found {show(name)}")
        if len(self._open) == MAX_DEPTH:
            raise self._error(f"nested deeper than the limit of {MAX_DEPTH} levels")
        element = self._builder.start(tag, attributes)
        if "data" not in self._open:  # which may hold any XML
            self._note(element)
        self._open.append(tag)

    def _note(self, element: Element) -> None:
        tag = element.tag
        if tag == "hyperedge":
            raise self._error("a hyperedge; an edge must have two ends")
        for name in REQUIRED.get(tag, ()):
            if name not in element.attrib:
                raise self._error(f"<{tag}> has no {name}")
        if tag in ("graph", "edge"):
            self.directed |= any(element.get(name) in ("directed", "true") for name in DIRECTIONS)
        if tag == "node" and self.nodes.setdefault(element.attrib["id"], element) is not element:
            raise self._error(f"a second node has the id {show(element.get('id'))}")
        if tag == "edge":
            ends = element.attrib["source"], element.attrib["target"]
            self.edges.append((*ends, element, self._line()))

    def _refuse_declaration(self, *_: object) -> None:
        raise self._error("declares an XML entity or default, which is refused as it may be a bomb")

    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def _error(self, cause: str) -> FileError:
        return self.source.error(cause, self._line())
