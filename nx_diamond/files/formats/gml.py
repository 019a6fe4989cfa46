"""GML, by NetworkX's parser."""

import re

import networkx as nx

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.common import check_brackets, from_networkx, name_by_labels, parsing
from nx_diamond.files.source import Source

STRING_OR_COMMENT = r'"[^"]*"|#.*'
# NetworkX refuses a repeated edge unless the graph says that it may have one, and it takes 1e-05,
# as igraph writes it, for the number 1 and the key e.
TO_MEND = re.compile(rf"{STRING_OR_COMMENT}|\b(graph\s*\[)|(?<![\w.])(\d+)(?=[eE][-+]?\d)")


def read_gml(source: Source) -> ListedGraph:
    check_brackets(source, STRING_OR_COMMENT)
    lines = TO_MEND.sub(_mended, source.text).split("\n")
    with parsing(source, "GML"):
        graph = from_networkx(nx.parse_gml([line.rstrip() or " " for line in lines], label="id"))
    if len(set(graph.nodes)) < len(graph.nodes):
        raise source.error("two nodes have the same id, once as a number and once as text")
    name_by_labels(source, graph)
    return graph


def _mended(match: re.Match[str]) -> str:
    if match[1]:
        return f"{match[1]} multigraph 1 "
    if match[2]:
        return f"{match[2]}.0"
    return "" if match[0].startswith("#") else match[0]  # a quote in a comment would open a string
