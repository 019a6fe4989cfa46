"""The backend `diamond`: a table of functions, and a conversion that converts nothing."""

from types import SimpleNamespace
from typing import Any

from typing_extensions import override

from nx_diamond.algorithms.dispatch import IMPLEMENTATIONS
from nx_diamond.backend.drop_ins import maximum_independent_set, min_weighted_vertex_cover


class _NoCache(dict[Any, Any]):
    """A cache that stays empty. It pickles as a plain dict, so a stored graph does not need us."""

    @override
    def __setitem__(self, key: Any, value: Any) -> None:
        pass

    @override
    def __reduce__(self) -> tuple[Any, ...]:
        return dict, ()


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool:
    """Always True. This is the one hook that runs before NetworkX looks in a graph's cache.

    NetworkX would cache the converted graph, and warn at the next call. Deleting the entry
    afterwards is too late for another thread, so our share of the cache takes no entry at all.
    """
    cache = getattr(args[0] if args else kwargs["G"], "__networkx_cache__", None)
    if cache is not None:
        cache.setdefault("backends", {})["diamond"] = _NoCache()
    return True


def _unchanged(value: Any, **_options: Any) -> Any:
    """Each call reads the caller's own graph anew, and so sees an edit made in place."""
    return value


backend = SimpleNamespace(
    maximum_independent_set=maximum_independent_set,
    min_weighted_vertex_cover=min_weighted_vertex_cover,
    can_run=can_run,
    convert_from_nx=_unchanged,
    convert_to_nx=_unchanged,
    **IMPLEMENTATIONS,
)
