"""Our one use of NetworkX's private dispatch decorator."""

from collections.abc import Callable
from typing import Any, ParamSpec, Protocol, TypeVar, cast, overload

import networkx as nx

P = ParamSpec("P")
R = TypeVar("R")
R_co = TypeVar("R_co", covariant=True)

IMPLEMENTATIONS: dict[str, Callable[..., Any]] = {}  # the undecorated functions, for the backend


class Dispatched(Protocol[P, R_co]):
    """A function that also takes NetworkX's `backend` keyword."""

    @overload
    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R_co: ...
    @overload
    def __call__(self, *args: Any, backend: str | None, **kwargs: Any) -> R_co: ...


def dispatchable(name: str) -> Callable[[Callable[P, R]], Dispatched[P, R]]:
    """Route a function of a graph `G` through NetworkX's backends, which know it as `name`."""

    def decorate(function: Callable[P, R]) -> Dispatched[P, R]:
        IMPLEMENTATIONS[name] = function
        # Another backend would need the attributes. `node_attrs="weight"` cannot say so,
        # because NetworkX would hash the argument, which may be a mapping.
        dispatch = cast(Any, nx)._dispatchable(name=name, preserve_all_attrs=True)
        return cast(Dispatched[P, R], dispatch(function))

    return decorate
