"""The prover as a worker."""

from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.workers import Resident

# The prover's weight falls with the edges of the component, as a proof grows less likely.
PROVER_EDGES, LEAST_PROVING, MOST_PROVING = 150, 0.05, 0.7
EXACT_WEIGHT = 12.0  # of the prover under "exact", after the default work


class Proving(Resident):
    def __init__(self, component: Incumbent, seed: int, is_exact: bool) -> None:
        weight = max(min(PROVER_EDGES / component.edge_count, MOST_PROVING), LEAST_PROVING)
        super().__init__(component, Prover, seed, weight)
        self.is_exact = is_exact

    def prepare(self, round_: Round) -> None:
        if self.weight and self.is_exact and not round_.is_default:
            self.weight = EXACT_WEIGHT
