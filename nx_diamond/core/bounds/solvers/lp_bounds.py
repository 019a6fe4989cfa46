"""The technique that raises the incumbent's bound by the LP."""

from collections.abc import Iterator

from nx_diamond.core.bounds.solvers.ascent import Ascent
from nx_diamond.core.bounds.solvers.greedy_passes import cover_greedily
from nx_diamond.core.bounds.solvers.lp_relaxation import ProvenBound, Relaxation
from nx_diamond.core.bounds.solvers.lp_technique import LpTechnique
from nx_diamond.core.budget import Budget


class LpBound(LpTechnique):
    """One schedule for every graph. Its first bound comes within the first call of `work`."""

    relaxation: Relaxation | None = None  # from the first step until `close`
    ascent: Ascent | None = None
    last_proven: ProvenBound | None = None  # what `close` keeps

    @property
    def proven(self) -> ProvenBound | None:
        """The best bound so far, with its dual."""
        return self.relaxation.proven if self.relaxation else self.last_proven

    def work(self, budget: Budget) -> bool:
        goes_on = super().work(budget)
        if goes_on and self.ascent and not budget.seconds_left():
            self.ascent.conclude()
        return goes_on

    def close(self) -> None:
        super().close()
        self.last_proven = self.proven
        self.ascent = self.relaxation = None  # they refer to their maker too

    def _steps(self) -> Iterator[None]:
        relaxation = self.relaxation = Relaxation(self)
        self.may_pause = relaxation.is_cover
        if relaxation.is_cover:
            yield from cover_greedily(relaxation, self)
        ascent = self.ascent = Ascent(relaxation)
        yield from ascent.begin()
        while not ascent.separator.exhausted:
            yield from ascent.climb()
