"""Diamond hitting sets with a proven bound, for graphs of several libraries.

A diamond is three disjoint paths between two nodes. Removing a node of every diamond leaves a
forest of cacti: a graph in which no two cycles share an edge.
"""

# NetworkX runs this file while it is half imported itself, to reach backend/info.py.
# So each public name is imported on first use.
from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

__version__ = "0.3.0"

__all__ = [
    "Solution",
    "all_optimal_sets",
    "diamond_hitting_edges",
    "diamond_hitting_set",
    "diamond_lp",
    "draw",
    "feedback_vertex_set",
    "find_diamond",
    "is_cactus_forest",
    "is_diamond_hitting_set",
    "min_weighted_vertex_cover",
    "read_graph",
    "reduce_bonds",
    "shave",
    "solve",
    "verify",
]

if _TYPE_CHECKING:
    from nx_diamond.algorithms import (
        Solution,
        all_optimal_sets,
        diamond_hitting_edges,
        diamond_hitting_set,
        diamond_lp,
        feedback_vertex_set,
        find_diamond,
        is_cactus_forest,
        is_diamond_hitting_set,
        min_weighted_vertex_cover,
        reduce_bonds,
        shave,
        solve,
        verify,
    )
    from nx_diamond.drawing import draw
    from nx_diamond.files import read_graph
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = {"draw": "drawing", "read_graph": "files"}.get(name, "algorithms")
        globals()[name] = getattr(_import_module(f"nx_diamond.{home}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
