"""Sections 5.1 and 5.2.4: the dual of the working LP, raised one row at a time."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction

from nx_diamond.core.paper.handles import Cost, Cycle
from nx_diamond.core.problem import DualRow


class Dual:
    """A feasible solution of (D): its rows, their value Σ βy, and each vertex's residual cost."""

    def __init__(self, costs: Iterable[float]) -> None:
        self.residual: list[Cost] = [c if c == math.inf else Fraction(c) for c in costs]
        self.rows: list[DualRow] = []
        self.value = Fraction(0)

    def increase(self, row: DualRow, cycles: Iterable[Cycle]) -> list[int]:
        """Raise a new row's y until a vertex is tight or a cycle collides. Returns the tight ones.

        A valid row has a vertex of finite cost, or no hitting set would have a finite cost.
        """
        residual = self.residual
        a = {v: rate for v, rate in row.coefficients.items() if isinstance(residual[v], Fraction)}
        y = Fraction(min([*(residual[v] / a[v] for v in a), *_collisions(row, cycles)]))
        for v in a:
            residual[v] -= a[v] * y
        self.rows.append(replace(row, y=y))
        self.value += row.beta * y
        return [v for v in a if residual[v] == 0]


def _collisions(row: DualRow, cycles: Iterable[Cycle]) -> Iterator[Cost]:
    """Each y at which some b(C) comes down to its t(C)."""
    for top, bottom, t, b in cycles:
        if t < b < math.inf and min(top) not in row.coefficients:
            yield (b - t) / row.coefficients[min(bottom)]
