"""Sets with the right overall form, which the small changes of a local search would not find."""

from fractions import Fraction

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.cooling import Cooler, Temperatures
from nx_diamond.core.heuristics.decimation import decimate, is_clustered
from nx_diamond.core.heuristics.layering import remove_layers, thin_levels
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.stepwise import Stepwise

QUICK_MESSAGES = 60  # work for each edge, for a trial
SLIGHT_GAIN = Fraction(99, 100)  # times the cost before


class FirstSets:
    """Offers the sets of layers and of messages, to the incumbent of a `cooler`."""

    def __init__(self, cooler: Cooler, parameters: Parameters) -> None:
        self.cooler, self.incumbent, self.parameters = cooler, cooler.incumbent, parameters
        self.is_thin = False  # whether the levels of a breadth-first search are, as in a lattice
        self.messages_win = False
        self.message_work = 0.0  # of the last run

    def try_layers(self, budget: Budget) -> None:
        levels = thin_levels(self.incumbent.problem.graph, budget)
        self.is_thin = levels is not None
        if levels is not None and self.parameters.layers:
            remove_layers(self.incumbent, levels, budget)

    def try_messages(self, work: float, temperatures: Temperatures, steps: Stepwise) -> None:
        """Messages win if they beat the engine, and a cooling with `work` adds little to that.

        They take a vertex's neighbours for independent, so they are not tried on a lattice, or on a
        graph with many triangles.
        """
        graph = self.incumbent.problem.graph
        if self.is_thin or not self.parameters.messages or is_clustered(graph, steps.budget):
            return
        trial = self.pass_messages(QUICK_MESSAGES * self.incumbent.edge_count, steps.budget)
        if trial is None or trial.cost > SLIGHT_GAIN * self.incumbent.first_cost:
            return
        for _ in Cooler(trial, self.cooler.seed).cool(work, temperatures, steps):
            self.incumbent.absorb(trial)
        self.messages_win = trial.cost > SLIGHT_GAIN * trial.first_cost

    def pass_messages(self, work: float, budget: Budget) -> Incumbent | None:
        """Offer the set that messages find, and return it in an incumbent of its own."""
        self.message_work = work
        self.cooler.annealer = None  # to make room; it is soon made again
        problem = self.incumbent.problem
        found = decimate(problem, budget.part(1, work), self.cooler.next_seed())
        if found is None:
            return None
        self.incumbent.offer(found)
        return Incumbent(problem, found, self.incumbent.bound)
