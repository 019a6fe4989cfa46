"""What is known of a whole problem while its components are worked on."""

from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.exact.branching.small_components import SmallComponents
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import DEFAULTS, Parameters
from nx_diamond.core.pipeline.effort import default_work
from nx_diamond.core.pipeline.workers import is_open
from nx_diamond.core.presolve.components import SMALL_KERNEL, Reduction
from nx_diamond.core.primal_dual.approximation import first_incumbent
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.stop import OutOfTime
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.rounding import exact_sum

ROUNDING = Fraction(1, 2**50)  # of the cost; more than presolve's rounding of the weights hides
PRESOLVE_WORK = SMALL_PROOFS_WORK = 1500  # for each edge; on most graphs they end far sooner


class Decomposition:
    """The kernel's components. The small ones are solved at once, and each other has an incumbent.

    Many components share one incumbent, in a *bundle*, since each costs some Python calls.
    """

    def __init__(
        self, problem: Problem, reduction: Reduction, budget: Budget, parameters: Parameters
    ) -> None:
        """Only the proofs of the small components heed the budget's deadline."""
        self.problem, self.reduction, kernel = problem, reduction, reduction.kernel
        self.count = len(kernel.vertex_starts) - 1
        self.kernel_size = len(kernel.labels), len(kernel.edges)
        self.chosen = np.zeros(len(kernel.labels), np.uint8)
        unsolved = np.arange(self.count, dtype=np.int32)
        if self.count > 1 and parameters.small_proofs:  # one alone is better served by a team
            work = SMALL_PROOFS_WORK * len(kernel.edges) + parameters.small_work
            small = SmallComponents(kernel, problem.kind, budget.part(1, work))
            small.solve_all()
            self.chosen = np.asarray(small.chosen)
            unsolved = unsolved[np.asarray(small.is_solved) == 0]
        self.paid = reduction.paid + exact_sum(reduction.weights[self.chosen > 0])
        self.incumbents: list[Incumbent] = []
        self.members: list[tuple[int, Vertices]] = []  # how many components, and which vertices
        for bundle in _bundles(unsolved, np.diff(kernel.edge_starts)[unsolved], parameters):
            component, vertices = reduction.problem(bundle)
            self.incumbents.append(first_incumbent(_by_its_links(component)))
            self.members.append((len(bundle), vertices))
        reduction.keep_only_labels()

    def open_incumbents(self) -> list[Incumbent]:
        return list(filter(is_open, self.incumbents))

    def cost(self) -> Fraction:
        """At least what `lift` costs."""
        units = self.paid + _sum([incumbent.cost for incumbent in self.incumbents])
        if not self.reduction.is_exact:
            units = units * (1 + ROUNDING) + self.reduction.size
        return units * self.reduction.unit

    def bound(self) -> Fraction:
        return (self.paid + _sum([each.bound for each in self.incumbents])) * self.reduction.unit

    def limit_to(self, target: Fraction) -> None:
        """Tell each component how much it may cost, if the whole is to cost at most `target`."""
        bounds = [incumbent.bound for incumbent in self.incumbents]
        spare = target / self.reduction.unit - self.paid - _sum(bounds)
        for incumbent, bound in zip(self.incumbents, bounds, strict=True):
            incumbent.limit = bound + spare

    def counts(self) -> tuple[int, int]:
        """The components, and those of them that are proven."""
        pairs = zip(self.incumbents, self.members, strict=True)
        return self.count, self.count - sum(count for each, (count, _) in pairs if is_open(each))

    def lift(self) -> Vertices:
        """A minimal hitting set of the problem, from the best sets of the components."""
        chosen = self.chosen.copy()
        for incumbent, (_, vertices) in zip(self.incumbents, self.members, strict=True):
            chosen[vertices[incumbent.best.vertices]] = True
        lifted, weights = self.reduction.lift(chosen), self.problem.weights
        if self.reduction.is_exact and not self.open_incumbents() and weights[lifted].all():
            return lifted  # an optimal set has nothing to spare
        return reverse_delete(self.problem, lifted[np.argsort(weights[lifted], kind="stable")])


def decompose(
    problem: Problem, ceiling: float | Fraction, budget: Budget, parameters: Parameters = DEFAULTS
) -> Decomposition:
    """Raises OutOfTime if the deadline passes first, unless little is left to do by then."""
    edges = problem.graph.edge_count
    work = PRESOLVE_WORK * edges + default_work(edges, problem.kind, parameters) / 2
    reduction = Reduction(problem, ceiling, budget.part(1, work))
    if len(reduction.kernel.edges) > SMALL_KERNEL * edges and budget.is_over():
        raise OutOfTime
    return Decomposition(problem, reduction, budget, parameters)


def _by_its_links(problem: Problem) -> Problem:
    """A component whose links are all triple is a vertex cover, whatever the caller asked."""
    if problem.kind is Kind.VERTEX_COVER:
        return problem
    copies, neighbours = -(-3 // problem.kind), np.asarray(problem.graph.neighbours)
    # The kernel lists no link more often than makes it triple, and its edges lie side by side.
    if neighbours[0] != neighbours[copies - 1] or problem.graph.edge_count % copies:
        return problem
    edges = problem.graph.edges()
    if (edges[::copies] != edges[copies - 1 :: copies]).any():
        return problem
    graph = Graph(len(problem.weights), edges[::copies].ravel())
    return Problem(graph, problem.weights, Kind.VERTEX_COVER)


def _sum(amounts: list[Fraction]) -> int:
    """A component's weights are whole numbers, and so are its cost and its bound."""
    return sum(amount.numerator for amount in amounts)


def _bundles(components: Vertices, edge_counts: Vertices, parameters: Parameters) -> list[Vertices]:
    most, least_edges = int(parameters.most_components), int(parameters.bundle_edges)
    if len(components) <= most:
        return list(components[:, None])
    is_small = edge_counts < least_edges
    totals = np.cumsum(edge_counts[is_small], dtype=np.int64)
    size = max(least_edges, int(totals.max(initial=0)) // most)
    bundles = np.split(components[is_small], np.flatnonzero(np.diff(totals // size)) + 1)
    return [*filter(len, bundles), *components[~is_small, None]]
