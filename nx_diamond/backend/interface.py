"""The backend `diamond`: a table of functions, and a conversion that converts nothing."""

from types import SimpleNamespace
from typing import Any

from nx_diamond.algorithms.dispatch import IMPLEMENTATIONS


def convert_from_nx(graph: Any, **_options: Any) -> Any:
    """Hand the graph on as it is. Each call reads it anew, and so sees an edit made in place."""
    # NetworkX is about to cache what we return, and would warn when the next call found it.
    # It has fetched the dict for that already, so taking the dict off the graph drops the entry.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    converted = cache.get("backends", {})
    converted.pop("diamond", None)
    if not converted:
        cache.pop("backends", None)
    return graph


def convert_to_nx(result: Any, **_options: Any) -> Any:
    """Our results are NetworkX's own kinds of object already."""
    return result


backend = SimpleNamespace(
    convert_from_nx=convert_from_nx, convert_to_nx=convert_to_nx, **IMPLEMENTATIONS
)
