"""The table of methods."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import cast

from nx_diamond.core.problem import Kind, Options, Problem, Result

Algorithm = Callable[[Problem, Options], Result]


@dataclass(frozen=True)
class Method:
    """A function from a problem and options to a result, and what it can be asked for."""

    path: str  # "module:function" within the core; it is imported when first needed
    kinds: tuple[Kind, ...] = tuple(Kind)
    anytime: bool = False  # whether it takes a time limit, jobs, a set, a gap and a target

    def load(self) -> Algorithm:
        return cast(Algorithm, resolve_name(f"nx_diamond.core.{self.path}"))


METHODS = {
    "auto": Method("pipeline.anytime:auto", anytime=True),
    "primal-dual": Method("primal_dual.approximation:primal_dual"),
    "exact": Method("pipeline.anytime:exact", anytime=True),
    "algorithm-1": Method("paper:algorithm_1", (Kind.DIAMOND,)),
    "algorithm-2": Method("paper:algorithm_2", (Kind.DIAMOND,)),
    "algorithm-3": Method("paper:algorithm_3", (Kind.DIAMOND,)),
}
