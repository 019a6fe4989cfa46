"""The progress bar, for a terminal or a notebook."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from nx_diamond.core.problem import Report


@contextmanager
def progress_bar(label: str) -> Iterator[Report]:
    """Draw a bar on standard error, with the cost, the bound and the gap of each report."""
    with warnings.catch_warnings():  # a notebook without ipywidgets gets the text bar
        warnings.filterwarnings("ignore", "IProgress not found")
        from tqdm.auto import tqdm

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

        yield report


def _figure(value: Fraction) -> str:
    if value.denominator == 1 and value < 10**15:
        return str(value)
    return f"{float(min(value, Fraction(10**308))):.7g}"
