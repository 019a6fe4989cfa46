"""The files that the command reads."""

import sys
from argparse import Namespace
from dataclasses import fields

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.cli.console import say
from nx_diamond.files.opening import File
from nx_diamond.files.reading import load
from nx_diamond.files.source import Settings
from nx_diamond.files.tables.numbers import Cost


def input_paths(options: Namespace) -> list[str]:
    """The paths as typed. Raises ValueError if two are standard input."""
    named = (getattr(options, name, None) for name in ("file", "weights", "solution", "initial"))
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
    """The graph, and a cost for each vertex if any were given."""
    weights = None if options.weights is None else as_file(options.weights)
    graph, costs = load(as_file(options.file), weights, settings_of(options))
    return graph, None if costs is None else [costs.get(v, 1) for v in range(len(graph.nodes))]
