"""The progress bar, for a terminal or a notebook."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from importlib.util import find_spec
from pkgutil import resolve_name

from nx_diamond.core.problem import Report


@contextmanager
def progress_bar(label: str) -> Iterator[Report | None]:
    """Draw a bar on standard error, with the cost, the bound and the gap of each report.

    There is nothing to report to if the environment has switched tqdm's bars off.
    """
    # tqdm.auto warns in a notebook without ipywidgets, and a warning filter is not thread-safe.
    tqdm = resolve_name("tqdm.auto:tqdm" if find_spec("ipywidgets") else "tqdm:tqdm")
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
    with tqdm(desc=label, total=1.0, bar_format=layout, miniters=0) as bar:

        def report(done: float, cost: Fraction | None, bound: Fraction) -> None:
            figures = f"bound {_figure(bound)}"
            if cost is not None:
                gap = float(1 - bound / cost) if cost > bound else 0.0
                figures = f"cost {_figure(cost)}, {figures}, gap {gap:.1%}"
            first = bar.postfix is None
            bar.set_postfix_str(figures, refresh=first)
            bar.update(max(min(done, 1.0) - bar.n, 0.0))

        yield None if bar.disable else report


def _figure(value: Fraction) -> str:
    if value.denominator == 1 and value < 10**15:
        return str(value)
    return f"{float(min(value, Fraction(10**308))):.7g}"
