"""Slips in the names of an edge list. With no list of nodes, each slip makes a new one."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from nx_diamond.adapters.listed import ListedGraph, composed
from nx_diamond.files.source import Source, show

SHEET_ERRORS = "#N/A", "#REF!", "#VALUE!", "#NAME?"
INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


def settle_spellings(source: Source, graph: ListedGraph) -> ListedGraph:
    """Join names that are the same text. Those that are only alike stay apart, with a notice."""
    if all(map(str.isdigit, graph.nodes)):
        return graph
    if not source.text.isascii():
        graph = _join_accents(source, graph)
    if error := next((name for name in SHEET_ERRORS if name in graph.nodes), None):
        source.notice(f"took {error}, a spreadsheet's error, for one node")
    firsts: dict[str, str] = {}
    for node in graph.nodes:
        if (first := firsts.setdefault(_outline(node), node)) != node:
            source.notice(f"{show(first)} and {show(node)} look alike, but are two nodes")
            break
    return graph


def _outline(name: str) -> str:
    if not (name.isascii() and name.isprintable()):
        name = unicodedata.normalize("NFKC", INVISIBLE.sub("", name))
    return name.casefold().strip(" .").removesuffix(".0")  # pandas may write 1 as 1.0


def _join_accents(source: Source, graph: ListedGraph) -> ListedGraph:
    """Names that differ only in how an accent is stored are one node, spelled as it came first."""
    firsts: dict[str, int] = {}
    first = [firsts.setdefault(composed(node), vertex) for vertex, node in enumerate(graph.nodes)]
    if len(firsts) == len(graph.nodes):
        return graph
    twice = next(node for vertex, node in enumerate(graph.nodes) if first[vertex] != vertex)
    source.notice(f"joined names that differ only in how accents are stored, as {show(twice)}")
    kept, renumbered = np.unique(first, return_inverse=True)
    nodes, edges = graph.nodes_of(kept), renumbered.astype(np.int32)[graph.edges]
    return replace(graph, nodes=nodes, edges=edges)
