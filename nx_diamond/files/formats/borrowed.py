"""The formats that a library's parser reads, each with the checks that the parser lacks."""

import re
from typing import Any

import networkx as nx

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.converting import convert
from nx_diamond.files.formats.common import BRACKET, from_names, from_networkx, parsing
from nx_diamond.files.source import Source, counted

# Strings, comments and HTML labels
DOT_TEXT = r'"(?:[^"\\]|\\[\s\S])*+"?|//.*|(?m:^#.*)|/\*(?s:.*?)(?:\*/|\Z)|<(?:[^<>]|<[^<>]*>)*+>?'


def read_dot(source: Source) -> ListedGraph:
    if (graphs := source.check_nesting(f"{DOT_TEXT}|{BRACKET}")) > 1:  # Graphviz reads the first
        raise source.error(f"{counted(graphs, 'graph')}, where one is expected")
    text = re.sub(r'\bcharset(?="?\s*=)', "_charset", source.text)  # we have decoded it
    return _converted(source, "dot", "DOT", text)


def read_lgl(source: Source) -> ListedGraph:
    return _converted(source, "lgl", "LGL", re.sub(r"\n\s*\n", "\n", source.text))


def read_dl(source: Source) -> ListedGraph:
    size = re.search(r"(?i)\bn\s*=\s*(\d{1,18})", source.text)
    source.check_node_count(int(size[1]) if size else 0, 1)
    graph = _converted(source, "dl", "UCINET DL", source.text.strip() + "\n")
    head, _, rows = source.text.lower().rstrip().partition("data:")
    is_matrix = not re.search("(edge|node)list", head)
    if is_matrix and rows.count("\n") - ("embedded" in head) < len(graph.nodes):
        raise source.error("the matrix has too few rows; it may be cut short")
    return graph


def read_leda(source: Source) -> ListedGraph:
    """NetworkX joins nodes of one label and repeated edges, and stops at a label with spaces."""
    lines = [re.sub(r"(?<=\d)\s+\|\{.*", " |{}|", line.strip()) for line in source.text.split("\n")]
    lines = [line for line in lines if line and not line.startswith("#")]
    with parsing(source, "LEDA"):
        G = nx.parse_leda(lines)
        size = int(lines[4])
    if len(G) < size or (source.settings.multigraph and G.size() < int(lines[5 + size])):
        raise source.error("LEDA with repeated labels or edges, which cannot be kept apart")
    return from_networkx(G)


def read_graph6(source: Source) -> ListedGraph:
    """Also sparse6. The nodes are numbered from 0, as nauty does."""
    line, *others = re.sub(r">>(graph|sparse)6<<", "", source.text).split() or [""]
    if not re.fullmatch(r":?[?-~]+", line):
        raise source.error("not valid graph6: expected the characters from ? to ~", 1)
    if others:
        raise source.error(f"{counted(len(others) + 1, 'graph')} in graph6, where one is expected")
    six: Any = nx.readwrite  # whose stubs are wrong
    with parsing(source, "graph6"):
        size, _ = six.graph6.data_to_n([ord(sign) - 63 for sign in line.lstrip(":")[:8]])
        source.check_node_count(size, 1)
        parse = six.from_sparse6_bytes if line[0] == ":" else six.from_graph6_bytes
        return from_networkx(parse(line.encode()))


def _converted(source: Source, kind: str, title: str, text: str) -> ListedGraph:
    nodes, edges, directed = convert(source, kind, title, text.encode(errors="replace"))
    if len(dict(nodes)) < len(nodes):
        raise source.error(f"two nodes have the same label in this {title} file")
    return from_names(dict(nodes), edges, directed)
