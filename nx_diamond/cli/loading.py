"""The files that the command reads."""

import sys
from argparse import Namespace
from dataclasses import fields

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.cli.console import say
from nx_diamond.files.opening import File
from nx_diamond.files.reading import load
from nx_diamond.files.source import Settings, show
from nx_diamond.files.tables.numbers import Cost

INPUTS = "file", "weights", "solution", "initial", "keep", "include"


def input_paths(options: Namespace) -> list[str]:
    """The paths as typed. Raises ValueError if two are standard input."""
    inputs = (*INPUTS, "certificate") if options.command == "check" else INPUTS
    named = (getattr(options, name, None) for name in inputs)
    paths = [path for path in named if path is not None]
    if paths.count("-") > 1:
        raise ValueError("only one file can come from standard input")
    if "" in paths:
        raise ValueError("a file's name is empty")
    return paths


def settings_of(options: Namespace) -> Settings:
    names = {field.name for field in fields(Settings)} & vars(options).keys()
    chosen = {name: getattr(options, name) for name in names}
    return Settings(lambda notice: say(f"note: {notice}"), as_flags=True, **chosen)


def as_file(path: str) -> File:
    if path != "-":
        return path
    if sys.stdin is None:
        raise ValueError("standard input is closed")
    if sys.stdin.isatty():
        say("reading from the terminal; end with Ctrl-D")
    return sys.stdin.buffer


def read_problem(options: Namespace) -> tuple[ListedGraph, list[Cost] | None]:
    """The graph, and any costs: one for each vertex, or for each edge if those are removed."""
    settings = settings_of(options)
    weights = None if options.weights is None else as_file(options.weights)
    graph, costs = load(as_file(options.file), weights, settings)
    if options.problem == "feedback-vertex-set" and (graph.had_directions or graph.opposite):
        say(f"note: {_on_directions(graph)}")
    count = len(graph.edges if settings.remove == "edges" else graph.nodes)
    return graph, None if costs is None else [costs.get(place, 1) for place in range(count)]


def _on_directions(graph: ListedGraph) -> str:
    note = "the set breaks every cycle of the undirected graph"
    if graph.opposite:
        u, v = map(show, graph.opposite)
        note += (
            f", in which {u} -> {v} and {v} -> {u} are one edge and no cycle; to break such pairs "
            "too, and so every directed cycle, pass --multigraph"
        )
    if graph.had_directions:
        note += "; breaking only directed cycles is a different problem, which is not solved here"
    return note
