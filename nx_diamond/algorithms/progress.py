"""Progress reports: to the caller's function, or as a bar for a terminal or a notebook."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from fractions import Fraction
from importlib.util import find_spec
from pkgutil import resolve_name
from time import monotonic
from typing import Any
from weakref import WeakSet

from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.options import Request
from nx_diamond.algorithms.solution import LARGEST_FLOAT, in_type_of
from nx_diamond.core.problem import Report
from nx_diamond.core.record import Record


def reporter(
    request: Request, weights: NodeWeights, record: Record
) -> AbstractContextManager[Report | None]:
    if callable(request.progress):
        return nullcontext(_calling(request.progress, weights.zero(), record))
    return _bar(request.method)


def _calling(function: Callable[..., object], zero: Any, record: Record) -> Report:
    """Hand each report on, in the caller's own type of number."""

    def report(_done: float, cost: Fraction | None, bound: Fraction) -> None:
        shown = None if cost is None else in_type_of(zero, cost)
        if cost is not None and isinstance(shown, float):  # a cost is not rounded down
            shown = float(min(cost, LARGEST_FLOAT))
        function(monotonic() - record.started, shown, in_type_of(zero, bound))

    return report


@contextmanager
def _bar(label: str) -> Iterator[Report | None]:
    """Draw a bar on standard error. If that fails, the run goes on without it."""

    def report(done: float, cost: Fraction | None, bound: Fraction) -> None:
        figures = f"bound {_figure(bound)}"
        if cost is not None:
            gap = float(1 - bound / cost) if cost > bound else 0.0
            figures = f"cost {_figure(cost)}, {figures}, gap {gap:.1%}"
        with suppress(Exception):
            bar.set_postfix_str(figures, refresh=bar.postfix is None)
            bar.update(max(min(done, 1.0) - bar.n, 0.0))

    bar: Any = None
    try:
        with suppress(Exception):
            bar = _new_bar(label)
        yield None if bar is None or bar.disable else report  # the environment may disable it
    finally:
        with suppress(Exception):
            bar.close()


def _new_bar(label: str) -> Any:
    """A bar that shares no lock: tqdm keeps its own for ever if an exception meets it there."""
    # tqdm.auto warns in a notebook without ipywidgets, and a warning filter is not thread-safe.
    tqdm = resolve_name("tqdm.auto:tqdm" if find_spec("ipywidgets") else "tqdm:tqdm")
    own = {"_lock": _NoLock(), "_instances": WeakSet[Any](), "monitor_interval": 0}
    # tqdm's would try again to close a bar that could not be made. And Python ignores a Ctrl-C that
    # arrives in a __del__ written in Python, so a built-in does nothing in its place.
    own["__del__"] = tuple
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
    line = len(getattr(tqdm, "_instances", ()))  # below the caller's own bars
    return type("Bar", (tqdm,), own)(
        desc=label, total=1.0, bar_format=layout, miniters=0, position=line
    )


class _NoLock(nullcontext[None]):
    acquire = release = staticmethod(lambda *_: True)


def _figure(value: Fraction) -> str:
    if value.denominator == 1 and value < 10**15:
        return str(value)
    return f"{float(min(value, LARGEST_FLOAT)):.7g}"
