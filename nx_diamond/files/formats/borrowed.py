"""The formats that a library's parser reads, each with the checks that the parser lacks."""

import re
from typing import Any

import networkx as nx

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.converter import DISGUISE
from nx_diamond.files.converting import convert
from nx_diamond.files.formats.common import from_names, from_networkx, name_by_labels, parsing
from nx_diamond.files.source import BRACKET, Source, counted

# Strings, comments and HTML labels
DOT_TEXT = r'"(?:[^"\\]|\\[\s\S])*+"?|//.*|(?m:^#.*)|/\*(?s:.*?)(?:\*/|\Z)|<(?:[^<>]|<[^<>]*>)*+>?'
SPACED_LABEL = re.compile(r"(?<=\d)\s+\|\{(?!\S*\}\|$).*")  # of an edge in LEDA

# GML has no escapes, but some programs write \" all the same.
STRING = r'"(?:[^"\\\n]|\\.){0,9999}+"(?=[\s\]])|"[^"]*"'
COMMENT = r"#(?![0-9a-fA-F]{6}\b).*"  # and not a colour
WORD = r'[^\s\[\]"#]++'
PAIR = re.compile(
    rf"{STRING}|(#.*)|((?=[^\W\d]){WORD})((?:\s|{COMMENT})*+)({STRING}|\[|#?{WORD})|{WORD}"
)
NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))([eE][-+]?\d+)?", re.ASCII)
NOT_FINITE = {"inf": "INF", "+inf": "INF", "-inf": "-INF", "nan": "NAN"}
NAMES = {"id", "label", "source", "target"}


def read_gml(source: Source) -> ListedGraph:
    """Keys and values are first respelled, since NetworkX's parser refuses many in use."""
    source.check_nesting(f"{STRING}|{COMMENT}|{BRACKET}")
    lines = PAIR.sub(_mended, source.text).split("\n")
    with parsing(source, "GML"):
        graph = from_networkx(nx.parse_gml([line.rstrip() or " " for line in lines], label="id"))
    if len(set(graph.nodes)) < len(graph.nodes):
        raise source.error("two nodes have the same id, once as a number and once as text")
    if "key" not in graph.attributes and "key_" in graph.attributes:
        graph.attributes["key"] = graph.attributes.pop("key_")
    return name_by_labels(source, graph)


def _mended(match: re.Match[str]) -> str:
    comment, key, gap, value = match.groups()
    if key is None:
        return "" if comment else match[0]
    after = "\n" * value.count("\n")  # so that the lines keep their numbers
    if value == "[":
        after = " multigraph 1 " if key == "graph" else ""  # or a repeated edge is refused
    elif value[0] == '"':
        value = '"' + re.sub(r"\s*\n\s*", " ", value[1:-1]).replace('\\"', "&quot;") + '"'
    elif key == "label" or (key not in NAMES and re.fullmatch(r"0\d+", value)):  # 007 is no 7
        value = f'"{value}"'
    elif number := NUMBER.fullmatch(value):
        value = f"{number[1]}.0{number[2]}" if number[2] and "." not in value else value
    else:
        value = (key not in NAMES and NOT_FINITE.get(value.lower())) or f'"{value}"'
    if key == "key":  # NetworkX would refuse parallel edges with the same key
        key = "key_"
    elif not (key.isascii() and key.isalnum()):
        key = re.sub(r"^(?![A-Za-z])|\W", "_", key, flags=re.ASCII)
        key = f"x{key}" if key[0] == "_" else key
    lines = "\n" * gap.count("\n")
    return f"{key} {lines}{value}{after}"


def read_dot(source: Source) -> ListedGraph:
    if (graphs := source.check_nesting(f"{DOT_TEXT}|{BRACKET}")) > 1:  # Graphviz reads the first
        raise source.error(f"{counted(graphs, 'graph')}, where one is expected")
    text = re.sub(rf"{DOT_TEXT}|\bcharset\b", _disguised, source.text)
    nodes, edges, directed = convert(source, "dot", "DOT", text.encode(errors="replace"))
    return from_names(dict(nodes), edges, directed)


def _disguised(match: re.Match[str]) -> str:
    """Hide "" and "%a", which Graphviz takes for no name, and a charset, as the text is decoded."""
    word = '"charset"' if match[0] == "charset" else match[0]
    return '"' + DISGUISE + word[1:] if word in ('"charset"', '""') or word[:2] == '"%' else word


def read_leda(source: Source) -> ListedGraph:
    """NetworkX joins nodes of one label and repeated edges, and stops at a label with spaces."""
    lines = [SPACED_LABEL.sub(" |{}|", line.strip()) for line in source.text.split("\n")]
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
