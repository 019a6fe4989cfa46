"""GraphML and GEXF, by NetworkX's parsers.

We parse the XML first, to refuse bombs and to name the line of a fault. NetworkX then gets the one
dialect that all its versions read: flat, undirected, and in the namespace that it expects.
"""

import io
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

import networkx as nx

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.ceilings import MAX_DEPTH
from nx_diamond.files.formats.common import from_networkx, parsing
from nx_diamond.files.source import FileError, Source, counted, show

NAMESPACES = {
    "graphml": "http://graphml.graphdrawing.org/xmlns",
    "gexf": "http://www.gexf.net/1.2draft",
}
PREFIXES = {"y": "http://www.yworks.com/xml/graphml", "viz": NAMESPACES["gexf"] + "/viz"}
REQUIRED = {"node": ["id"], "edge": ["source", "target"]}
DIRECTIONS = ["edgedefault", "directed", "defaultedgetype", "type"]
GEXF_TYPES = {"integer", "long", "float", "double", "boolean"}  # all others are read as text


def read_graphml(source: Source) -> ListedGraph:
    document = _Document(source, "graphml")
    for key in document.root.iter("key"):
        key.attrib.setdefault("attr.name", key.get("id", ""))
        if key.get("for", "all") == "all":
            key.set("for", "node")  # so that its default counts
    document.graph[:] = [*document.nodes.values(), *document.edges]
    with parsing(source, "GraphML"):
        graph = from_networkx(nx.parse_graphml(document.text(), force_multigraph=True))
    keys = document.root.iterfind("key[@for='edge']")
    graph.edge_attributes = {key.get("attr.name") for key in keys}
    graph.had_directions = document.directed
    return graph


def read_gexf(source: Source) -> ListedGraph:
    document = _Document(source, "gexf")
    for attribute in document.root.iter("attribute"):
        if attribute.get("type") not in GEXF_TYPES:
            attribute.set("type", "string")
    nodes, edges = Element("nodes"), Element("edges")
    nodes[:], edges[:] = list(document.nodes.values()), document.edges
    document.graph[:] = [*document.graph.findall("attributes"), nodes, edges]
    with parsing(source, "GEXF"):
        graph = from_networkx(nx.read_gexf(io.BytesIO(document.text().encode())))
    titles = document.graph.iterfind("attributes[@class='edge']/attribute")
    graph.edge_attributes = {"weight", *(attribute.get("title") for attribute in titles)}
    graph.had_directions = document.directed
    return graph


class _Document:
    """A checked tree without namespaces or directions, and its nodes and edges at any depth."""

    def __init__(self, source: Source, kind: str) -> None:
        self.source, self.kind = source, kind
        self.nodes: dict[str, Element] = {}
        self.edges: list[Element] = []
        self.directed = False
        self._edge_lines: list[int] = []
        self._open: list[str] = []
        self._builder = TreeBuilder()
        self._parser = expat.ParserCreate()
        self.root = self._parse()
        graphs = self.root.findall("graph")
        if len(graphs) != 1:
            raise source.error(f"{counted(len(graphs), 'graph')}, where one is expected")
        self.graph = graphs[0]
        for node in self.nodes.values():
            node[:] = [child for child in node if child.tag not in ("graph", "nodes", "edges")]
        self._check_ends()

    def text(self) -> str:
        self.root.attrib = {f"xmlns:{prefix}": name for prefix, name in PREFIXES.items()}
        self.root.set("xmlns", NAMESPACES[self.kind])
        return tostring(self.root, encoding="unicode")

    def _parse(self) -> Element:
        parser, text = self._parser, self.source.text
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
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
        tag = _local(name)
        if not self._open and tag != self.kind:
            raise self._error(f"expected <{self.kind}>, but found {show(name)}")
        if len(self._open) == MAX_DEPTH:
            raise self._error(f"nested deeper than the limit of {MAX_DEPTH} levels")
        element = self._builder.start(tag, {k: v for k, v in attributes.items() if _is_plain(k)})
        if "data" not in self._open:  # which may hold any XML
            self._note(element)
        self._open.append(tag)

    def _end(self, name: str) -> None:
        self._builder.end(self._open.pop())

    def _note(self, element: Element) -> None:
        tag = element.tag
        if tag == "hyperedge":
            raise self._error("a hyperedge; an edge must have two ends")
        for name in REQUIRED.get(tag, ()):
            if name not in element.attrib:
                raise self._error(f"<{tag}> has no {name}")
        if tag in ("graph", "edge"):
            values = {element.attrib.pop(name, None) for name in DIRECTIONS}
            self.directed |= bool(values & {"directed", "true"})
        if tag == "node" and self.nodes.setdefault(element.attrib["id"], element) is not element:
            raise self._error(f"a second node has the id {show(element.get('id'))}")
        if tag == "edge":
            # Its ends alone: NetworkX would merge edges of one id or key.
            self.edges.append(Element(tag, {end: element.attrib[end] for end in REQUIRED[tag]}))
            self._edge_lines.append(self._line())

    def _check_ends(self) -> None:
        """Some writers list no nodes. But if there is a list, a name beyond it may be a slip."""
        for edge, line in zip(self.edges, self._edge_lines, strict=True):
            for end in edge.attrib["source"], edge.attrib["target"]:
                if self.nodes and end not in self.nodes:
                    self.source.notice(f"added {show(end)}, which is not among the nodes", line)
                    return

    def _refuse_declaration(self, *_: object) -> None:
        raise self._error("declares an XML entity or default, which is refused as it may be a bomb")

    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def _error(self, cause: str) -> FileError:
        return self.source.error(cause, self._line())


def _local(name: str) -> str:
    """A tag without its prefix, but for those under which NetworkX finds labels and positions."""
    prefix, _, tag = name.rpartition(":")
    return name if prefix in PREFIXES else tag


def _is_plain(attribute: str) -> bool:
    return ":" not in attribute and attribute not in ("xmlns", "yfiles.foldertype")
