"""The formats that a library's parser reads, each with the checks that the parser lacks."""

import re
from typing import Any

import networkx as nx

from nx_diamond.files.converting import convert
from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.common import BRACKET, from_names, from_networkx, parsing
from nx_diamond.files.source import Source, counted

# Strings, comments and HTML labels
DOT_TEXT = r'"(?:[^"\\]|\\[\s\S])*+"?|//.*|(?m:^#.*)|/\*(?s:.*?)(?:\*/|\Z)|<(?:[^<>]|<[^<>]*>)*+>?'
SPACED_LABEL = re.compile(r"(?<=\d)\s+\|\{(?!\S*\}\|$).*")  # of an edge in LEDA
DISGUISE = "\ufdd0"  # Unicode keeps this one for a program's own use


def read_dot(source: Source) -> FileGraph:
    if (graphs := source.check_nesting(f"{DOT_TEXT}|{BRACKET}")) > 1:  # Graphviz reads the first
        raise source.error(f"{counted(graphs, 'graph')}, where one is expected")
    text = re.sub(rf"{DOT_TEXT}|\bcharset\b", _disguised, source.text)
    nodes, edges, directed = convert(source, "dot", "DOT", text.encode(errors="replace"))
    named = {_bare(node): _attributes(data) for node, data in nodes}
    return from_names(named, [(_bare(u), _bare(v), _attributes(d)) for u, v, d in edges], directed)


def _disguised(match: re.Match[str]) -> str:
    """Graphviz takes "" and "%a" for no name, and would decode by a charset once more."""
    word = match[0]
    if word in ("charset", '"charset"', '""') or word.startswith('"%'):
        return '"' + DISGUISE + (word[1:] if word[0] == '"' else word + '"')
    return word


def _bare(text: str) -> str:
    return text.replace(DISGUISE, "")


def _attributes(data: dict[str, str]) -> dict[str, Any]:
    return {_bare(name): _bare(value or "") or None for name, value in data.items()}


def read_leda(source: Source) -> FileGraph:
    """NetworkX joins nodes of one label and repeated edges, and stops at a label with spaces."""
    lines = [SPACED_LABEL.sub(" |{}|", line.strip()) for line in source.text.split("\n")]
    lines = [line for line in lines if line and not line.startswith("#")]
    with parsing(source, "LEDA"):
        G = nx.parse_leda(lines)
        size = int(lines[4])
    if len(G) < size or (source.settings.multigraph and G.size() < int(lines[5 + size])):
        raise source.error("LEDA with repeated labels or edges, which cannot be kept apart")
    return from_networkx(G)


def read_graph6(source: Source) -> FileGraph:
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
