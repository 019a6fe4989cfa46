"""Reading a graph from a file, for Python and for the command."""

from __future__ import annotations  # keeps the signatures short in help()

import codecs
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from numbers import Integral
from typing import Any

import networkx as nx

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.algorithms.options import REMOVALS, Removal
from nx_diamond.files.costs import costs_from_attribute, costs_from_table, report_unused_costs
from nx_diamond.files.finishing import Costs, settle_spellings, simplify
from nx_diamond.files.formats.catalogue import ALIASES, FORMATS, TABLE_OPTIONS, find_format
from nx_diamond.files.labels import with_edge_labels, with_node_labels
from nx_diamond.files.opening import File, open_source
from nx_diamond.files.source import Settings
from nx_diamond.files.tables.dialect import SEPARATORS
from nx_diamond.files.tables.numbers import MARKS
from nx_diamond.files.tables.titles import best_pair

__all__ = ["read_graph"]

SIGNS = f"one character or one of {', '.join(SEPARATORS)}"
RULES: dict[str, tuple[Callable[[Any], object], str]] = {
    "format": (lambda name: name in FORMATS | ALIASES, f"one of {', '.join(FORMATS)}"),
    "multigraph": (lambda flag: flag in (True, False), "True or False"),
    "remove": (lambda what: what in REMOVALS, " or ".join(REMOVALS)),
    "weight": (lambda name: isinstance(name, str | Integral), "a name or a column's number"),
    "encoding": (codecs.lookup, "the name of an encoding"),
    "separator": (lambda sign: sign in SEPARATORS or re.fullmatch('[^"\r\n\0]', sign), SIGNS),
    "header": (lambda flag: isinstance(flag, bool), "True or False"),
    "columns": (lambda two: isinstance(two, tuple | list) and len(two) == 2, "two columns"),
    "comments": (lambda signs: all(isinstance(s, str) and s for s in signs), "characters"),
    "decimal": (lambda mark: mark in MARKS, " or ".join(MARKS)),
}


def read_graph(
    path: File,
    format: str | None = None,
    *,
    multigraph: bool = False,
    weights: File | None = None,
    weight: str | int | None = None,
    remove: Removal = "nodes",
    encoding: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    comments: str | None = None,
    decimal: str | None = None,
) -> nx.Graph[str]:
    r"""Returns the undirected graph in a file, with its nodes named by strings, as typed.

    The format, the packing (gzip, bzip2, xz or zip), the encoding and the layout of a table are
    found from the file. The arguments from `encoding` on are for when a message asks for them.

    Parameters
    ----------
    path : path or open file

    format : string, optional
        ``"edgelist"`` (CSV, TSV, Excel, SNAP, KONECT), ``"adjlist"``, ``"sif"``, ``"matrix"``,
        ``"metis"``, ``"dimacs"`` (also PACE), ``"mtx"`` (Matrix Market), ``"graphml"``,
        ``"gexf"``, ``"gml"``, ``"pajek"``, ``"json"`` (node-link, Cytoscape, Gephi), ``"dot"``,
        ``"graph6"`` (also sparse6), ``"leda"``, ``"lgl"`` or ``"dl"`` (UCINET).

    multigraph : bool, optional (default = False)
        Keep every edge that the file lists. By default, repeats in either direction are merged.

    weights : path or open file, optional
        A table of node and cost. The costs become the node attribute ``"weight"``.

    weight : string or int, optional
        The title or number of that table's column of costs. Without a table, the node attribute
        to check and to take as ``"weight"``.

    remove : {"nodes", "edges"}, optional (default = "nodes")
        With ``"edges"``, `weight` names the column or the edge attribute that holds the costs.
        Each edge gets its cost under that name and as ``"weight"``. Parallel edges that are merged
        cost their sum.

    encoding, separator, header, columns, comments, decimal : optional
        These settle an ambiguous file: the encoding if it is not Unicode; one character, or
        ``"comma"``, ``"semicolon"``, ``"tab"``, ``"bar"`` or ``"space"``; whether the first row is
        a header; the titles or numbers, from 1, of the two columns of ends; the characters that
        start a comment, by default ``"#%"``; and ``"point"`` or ``"comma"`` for the costs.

    Returns
    -------
    NetworkX Graph or MultiGraph
        The nodes keep their order and their attributes. Edges have only their costs.

    Raises
    ------
    ValueError
        If a file is malformed, ambiguous or beyond a limit. The message names the line.

    OSError
        If a file cannot be opened.

    ImportError
        For DOT or Excel, if the extra ``dot`` or ``xlsx`` is not installed.

    Warns
    -----
    UserWarning
        For merged repeats, dropped directions, costs of unknown nodes, and each guess.

    Examples
    --------
    >>> import io
    >>> import nx_diamond as nxd
    >>> edges = io.StringIO("from;to\n007;NA\nNA;São Paulo\n")
    >>> costs = io.StringIO("007;2\nNA;3\nSão Paulo;0,5\n")
    >>> G = nxd.read_graph(edges, weights=costs)
    >>> dict(G.nodes(data="weight"))
    {'007': 2, 'NA': 3, 'São Paulo': Decimal('0.5')}
    """
    options = {name: value for name, value in locals().items() if name in RULES}
    notices: list[str] = []
    graph, costs = load(path, weights, Settings(notices.append, **options))
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    G: Any = nx.MultiGraph() if multigraph else nx.Graph()
    G.add_nodes_from(graph.nodes)
    node_costs = {"weight": costs} if costs is not None and remove != "edges" else {}
    for name, values in (graph.attributes | node_costs).items():
        for vertex, value in values.items():
            G.nodes[graph.nodes[vertex]][name] = value
    edges: Iterable[Any] = zip(*map(graph.nodes_of, graph.edges.T.tolist()), strict=True)
    if costs is not None and remove == "edges":
        names = ["weight", weight] if isinstance(weight, str) else ["weight"]
        edges = ((u, v, dict.fromkeys(names, costs.get(e, 1))) for e, (u, v) in enumerate(edges))
    G.add_edges_from(edges)
    return G  # type: ignore[no-any-return]


def load(file: File, weights: File | None, settings: Settings) -> tuple[ListedGraph, Costs | None]:
    """A file's graph, and the costs if any were asked for: by vertex, or by edge to remove."""
    check_settings(settings)
    if weights is not None and settings.remove == "edges":
        table, column = ("--weights", "--weight") if settings.as_flags else ("weights", "weight")
        raise ValueError(f"{table} is for nodes; for edges, {column} names a column or attribute")
    source = open_source(file, settings, best_pair)
    if source.text.isspace():
        raise source.error("the file is empty")
    name = find_format(source)
    for option in TABLE_OPTIONS:
        if option not in FORMATS[name].options and (value := getattr(settings, option)) is not None:
            raise source.error(f"{settings.spell(option, value)} is for edge lists, not for {name}")
    graph = FORMATS[name].read(source)
    if name in ("edgelist", "adjlist", "sif"):
        graph = settle_spellings(source, graph)
    found = {k: v for k, v in source.reading.items() if k in ("encoding", *FORMATS[name].options)}
    graph.reading = settings.spell_all({"format": name} | found)
    of_edges = settings.edge_weight is not None
    costs = costs_from_attribute(source, graph) if of_edges else None
    names_edges = settings.edge_label is not None and settings.label not in graph.attributes
    shown = graph
    if settings.label is not None and names_edges:
        shown = graph = with_edge_labels(source, graph, settings.label)
    costs = simplify(source, graph, costs, merge=not names_edges)
    if settings.label is not None and not names_edges:
        shown = with_node_labels(source, graph, settings.label)
    if weights is not None:
        return shown, costs_from_table(open_source(weights, settings), shown, graph)
    if settings.weight is not None:
        return shown, costs if of_edges else costs_from_attribute(source, shown)
    if settings.as_flags:  # read_graph returns the attributes, so none goes unused there
        report_unused_costs(source, graph)
    return shown, None


def check_settings(settings: Settings) -> None:
    """Raise ValueError for a setting that is wrong for any file, or has a wrong type."""
    for option, (holds, expected) in RULES.items():
        if (value := getattr(settings, option)) is not None:
            with suppress(TypeError, ValueError, LookupError):
                if holds(value):
                    continue
            raise ValueError(f"{settings.spell(option, value)}: expected {expected}")
