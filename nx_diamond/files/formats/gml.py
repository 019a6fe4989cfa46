"""GML, by NetworkX's parser, which first gets each key and value in a spelling that it takes."""

import re

import networkx as nx

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import BRACKET, from_networkx, name_by_labels, parsing
from nx_diamond.files.source import Source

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


def read_gml(source: Source) -> FileGraph:
    source.check_nesting(f"{STRING}|{COMMENT}|{BRACKET}")
    lines = PAIR.sub(_mended, source.text).split("\n")
    with parsing(source, "GML"):
        graph = from_networkx(nx.parse_gml([line.rstrip() or " " for line in lines], label="id"))
    if len(set(graph.nodes)) < len(graph.nodes):
        raise source.error("two nodes have the same id, once as a number and once as text")
    if "key" not in graph.attributes and "key_" in graph.attributes:
        graph.attributes["key"] = graph.attributes.pop("key_")
    name_by_labels(source, graph)
    return graph


def _mended(match: re.Match[str]) -> str:
    comment, key, gap, value = match.groups()
    if key is None:
        return "" if comment else match[0]
    after = "\n" * value.count("\n")  # so that the lines keep their numbers
    if value == "[":
        after = " multigraph 1 " * (key == "graph")  # or a repeated edge is refused
    elif value[0] == '"':
        value = '"' + re.sub(r"\s*\n\s*", " ", value[1:-1]).replace('\\"', "&quot;") + '"'
    elif key == "label" or (key not in NAMES and re.fullmatch(r"0\d+", value)):  # 007 is no 7
        value = f'"{value}"'
    elif number := NUMBER.fullmatch(value):
        value = f"{number[1]}.0{number[2]}" if number[2] and "." not in value else value
    else:
        value = (key not in NAMES and NOT_FINITE.get(value.lower())) or f'"{value}"'
    if key == "key":  # on an edge, it must differ from those of its repeats
        key = "key_"
    elif not (key.isascii() and key.isalnum()):
        key = re.sub(r"^(?![A-Za-z])|\W", "_", key, flags=re.ASCII)
        key = "x" * (key[0] == "_") + key
    lines = "\n" * gap.count("\n")
    return f"{key} {lines}{value}{after}"
