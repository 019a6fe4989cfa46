"""The table of graph libraries, and the choice of an adapter from it."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, cast

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.edge_table import EdgeTable
from nx_diamond.adapters.foreign import conversion_advice, is_instance

# A library's class of graphs, and our module with its `GraphAdapter`.
ADAPTERS = {
    "networkx.Graph": "networkx",
    "igraph.Graph": "igraph",
    "rustworkx.PyGraph": "rustworkx",
    "rustworkx.PyDiGraph": "rustworkx",
    "scipy.sparse.sparray": "scipy",
    "scipy.sparse.spmatrix": "scipy",
}
TABLES = "pandas.DataFrame", "polars.DataFrame", "numpy.ndarray"  # with an edge in each row


def adapt(graph: object, weight: Any = None) -> Adapter:
    """The adapter for a caller's graph. A table may have a third column, if `weight` names it."""
    for class_path, module in ADAPTERS.items():
        if is_instance(graph, class_path):
            return _adapter_class(module)(graph)
    if isinstance(graph, Adapter):  # such as a graph from a file, which no library holds
        return graph
    if any(is_instance(graph, class_path) for class_path in TABLES):
        return EdgeTable(graph, weight)
    refusal = (
        "G must be a graph of NetworkX, igraph or rustworkx, a table or an array of edges, "
        f"or a SciPy sparse matrix, not {type(graph).__name__}"
    )
    advice = conversion_advice(graph)
    raise TypeError(f"{refusal}. {advice}" if advice else refusal)


@cache
def _adapter_class(module: str) -> Callable[[Any], Adapter]:
    return cast(type, import_module(f"nx_diamond.adapters.{module}").GraphAdapter)
