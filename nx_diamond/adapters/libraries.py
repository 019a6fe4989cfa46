"""The table of graph libraries, and the choice of an adapter from it."""

from importlib import import_module

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.foreign import conversion_advice, is_instance

# The module that defines a library's Graph class, and our module with its `GraphAdapter`.
ADAPTERS = {
    "networkx": "nx_diamond.adapters.networkx",
    "igraph": "nx_diamond.adapters.igraph",
}


def adapt(graph: object) -> Adapter:
    """The adapter for a caller's graph."""
    if isinstance(graph, Adapter):  # such as a graph from a file, which no library holds
        return graph
    for name, module in ADAPTERS.items():
        if is_instance(graph, f"{name}.Graph"):
            adapter: Adapter = import_module(module).GraphAdapter(graph)
            return adapter
    expected = " or ".join(f"{name}.Graph" for name in ADAPTERS)
    refusal = f"G must be a {expected}, not {type(graph).__name__}"
    advice = conversion_advice(graph)
    raise TypeError(f"{refusal}. {advice}" if advice else refusal)
