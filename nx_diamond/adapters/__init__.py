"""One adapter a graph library: its graph to the core's, and vertex ids back to its nodes."""

import sys
from importlib import import_module

from nx_diamond.adapters.base import Adapter

# The module that defines a library's Graph class, and our module with its `GraphAdapter`.
ADAPTERS = {
    "networkx": "nx_diamond.adapters.networkx",
    "igraph": "nx_diamond.adapters.igraph",
}


def adapt(graph: object) -> Adapter:
    """The adapter for a caller's graph."""
    if isinstance(graph, Adapter):  # a graph from a file, which no library holds
        return graph
    for name, module in ADAPTERS.items():
        # A library that nobody has imported cannot have made the graph.
        if isinstance(graph, getattr(sys.modules.get(name), "Graph", ())):
            adapter: Adapter = import_module(module).GraphAdapter(graph)
            return adapter
    expected = " or ".join(f"{name}.Graph" for name in ADAPTERS)
    raise TypeError(f"G must be a {expected}, not {type(graph).__name__}")
