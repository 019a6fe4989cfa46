"""Pajek, by igraph's parser. NetworkX's joins nodes of one label, and reads one section alone."""

import math
import re
import tempfile

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.borrowed import name_by_labels, parsing
from nx_diamond.files.formats.numbered import not_a_node_number
from nx_diamond.files.source import Source, show

NUMBER = re.compile(r"[0-9]{1,30}")
# For each section, how many node numbers start a line of it.
SECTIONS = {"*vertices": 1, "*edges": 2, "*arcs": 2, "*edgeslist": 1, "*arcslist": 1, "*matrix": 0}
APPENDICES = {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}
ARCS = re.compile(r"^[ \t]*\*arcs.*\n\s*\d", re.IGNORECASE | re.MULTILINE)


def read_pajek(source: Source) -> ListedGraph:
    import igraph

    _check_lines(source)
    # An empty line would end a section, so it becomes a comment.
    with tempfile.TemporaryFile() as file:  # igraph reads from real files only
        file.write(re.sub(r"(?m)^[ \t]*(?=\n)", "%", source.text).encode(errors="replace"))
        file.seek(0)
        with parsing(source, "Pajek"):
            parsed = igraph.Graph.Read_Pajek(file)
            columns = {name: parsed.vs[name] for name in parsed.vertex_attributes()}
    graph = ListedGraph(
        list(map(str, range(1, parsed.vcount() + 1))),
        np.array(parsed.get_edgelist(), np.int32).reshape(-1, 2),
        edge_attributes=set(parsed.edge_attributes()),
        had_directions=bool(ARCS.search(source.text)),
    )
    labels = {"label": columns.pop("id", [])}  # "name" too, or alone, in later versions of igraph
    labels["label"] = columns.pop("name", labels["label"])
    for name, values in (columns | labels).items():
        graph.attributes[name] = {v: value for v, value in enumerate(values) if _is_given(value)}
    name_by_labels(source, graph)
    return graph


def _check_lines(source: Source) -> None:
    """At a line that it does not know, igraph takes the file to end. So each must be known."""
    section, size = "", 0
    for line, text in enumerate(source.text.split("\n"), 1):
        first, second, *_ = *re.split(r"[ \t]+", text.strip(" \t").lower(), maxsplit=2), ""
        if not first or first.startswith("%") or (first == "*network" and not section):
            continue
        if first in APPENDICES or (section in APPENDICES and first == "*vertices"):
            section = first if first in APPENDICES else section
        elif first in SECTIONS and section not in APPENDICES:
            section = first
            if first == "*vertices" and NUMBER.fullmatch(second):
                source.check_node_count(size := int(second), line)
        elif first.startswith("*") or not section:
            raise source.error(f"not valid Pajek: did not expect {show(text)}", line)
        else:
            for cell in (first, second)[: SECTIONS.get(section, 0)]:
                if not (NUMBER.fullmatch(cell) and 1 <= int(cell) <= size):
                    raise not_a_node_number(source, cell, size, line)


def _is_given(value: object) -> bool:
    return value not in (None, "") and not (isinstance(value, float) and math.isnan(value))
