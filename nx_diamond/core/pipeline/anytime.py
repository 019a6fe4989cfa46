"""The methods "auto" and "exact": presolve, schedule the workers on the components, postsolve."""

import math
from contextlib import suppress
from fractions import Fraction
from time import monotonic

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import any_minimal_set
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import shares, warm_start
from nx_diamond.core.pipeline.batches import Batches, Claim
from nx_diamond.core.pipeline.decomposition import Decomposition
from nx_diamond.core.pipeline.jobs import Executor
from nx_diamond.core.pipeline.reporting import reporting
from nx_diamond.core.pipeline.scheduler import NEGLIGIBLE
from nx_diamond.core.pipeline.standing import Standing
from nx_diamond.core.pipeline.workers import Role
from nx_diamond.core.presolve.components import Reduction, needs_rounding
from nx_diamond.core.primal_dual.approximation import first_incumbent, primal_dual, repair
from nx_diamond.core.problem import Kind, Options, Problem, Result


def auto(problem: Problem, options: Options) -> Result:
    """Spend the default work or, if there is a deadline, the time."""
    return _run(problem, options, is_exact=False)


def exact(problem: Problem, options: Options) -> Result:
    """Do as `auto` does without a deadline, and then go on until each component is proven."""
    return _run(problem, options, is_exact=True)


def _run(problem: Problem, options: Options, is_exact: bool) -> Result:
    with Executor(options.n_jobs, options.has_goal or options.initial is not None) as executor:
        return Pipeline(problem, options, executor, is_exact).run()


def _reduce(problem: Problem, ceiling: float | Fraction, budget: Budget) -> Reduction:
    edges = problem.graph.edge_count
    work = shares.PRESOLVE_WORK_AN_EDGE * edges + shares.default_work(edges, problem.kind) / 2
    return Reduction(problem, ceiling, budget.share(shares.PRESOLVE_TIME, work))


class Pipeline:
    """One call. The engine's answer to the whole problem is the floor for all that follows."""

    def __init__(
        self, problem: Problem, options: Options, executor: Executor, is_exact: bool
    ) -> None:
        self.problem, self.options, self.executor = problem, options, executor
        self.is_exact, self.batches = is_exact, Batches(problem, options.seed)
        self.loyal: Incumbent | None = None
        self.started = monotonic()
        is_steered = options.has_goal or options.initial is not None or options.deadline is not None
        is_patient = problem.graph.edge_count >= shares.LARGE_EDGES and not is_steered
        # Presolve alone solves most covers of real networks, and then the engine is not needed.
        self.engine_is_due = is_patient and problem.kind is Kind.VERTEX_COVER
        self.early_reduction = None
        if is_patient and not needs_rounding(problem):  # so presolve need not wait for a set
            budget = Budget(stop=executor.stop)
            self.early_reduction = executor.start(lambda: _reduce(problem, math.inf, budget))
        if self.engine_is_due:
            self.whole = Incumbent(problem, any_minimal_set(problem))
        else:
            self.whole = first_incumbent(problem)
        options.keep(lambda: Result(self.whole.best.vertices, self.whole.bound))
        # Postsolve and the check take about as long as the engine did.
        engine_seconds = monotonic() - self.started
        self.deadline = math.inf if options.deadline is None else options.deadline - engine_seconds
        self.home = None
        if options.initial is not None:
            self.home = repair(problem, options.initial)
            self.whole.offer(self.home, or_equal=True)
            self.deadline -= engine_seconds
        self.standing = Standing(self.whole, options, self.executor.stop)
        options.record.end_stage("first set")

    def run(self) -> Result:
        record, standing = self.options.record, self.standing
        with reporting(self.options.progress, standing, self._share_done):
            if not self._is_over():
                with record.stage("presolve"), suppress(TimeoutError):
                    self._presolve()
            if self.engine_is_due and not self._is_over():
                with record.stage("first set"):
                    floor = primal_dual(self.problem)
                    self.whole.offer(floor.vertices)
                    self.whole.raise_bound(floor.lower_bound)
            if standing.parts and not self._is_over():
                with record.stage("search"):
                    self._schedule(standing.parts)
            standing.lift()
            self._finish()
        return standing.result()

    def _presolve(self) -> None:
        problem, record, budget = self.problem, self.options.record, Budget(deadline=self.deadline)
        early = self.early_reduction
        reduction = early() if early else _reduce(problem, self.whole.cost, budget)
        parts = Decomposition(problem, reduction, budget)
        record.kernel_size = len(reduction.kernel.labels), len(reduction.kernel.edges)
        record.rule_counts, record.component_counts = reduction.rule_counts, parts.counts
        self.standing.split_into(parts)

    def _schedule(self, parts: Decomposition) -> None:
        is_timed = self.deadline < math.inf
        if self.home is not None and self.whole.cost < parts.cost():
            loyalty = warm_start.SLIGHT_LOYALTY if is_timed else warm_start.LOYALTY
            self.loyal = warm_start.loyal_incumbent(self.whole, self.home, loyalty)
        claims = self._claims(parts)
        deadline = self.deadline
        if is_timed and not self.is_exact:  # the default work closes the easy components
            claims = [claim for claim in claims if claim[0].edge_count < shares.LARGE_EDGES]
            deadline = (monotonic() + deadline) / 2
        self.executor.run(self.batches.default(claims, is_timed), deadline)
        if self.is_exact:
            self.loyal = None
        if self._is_over() or not (claims := self._claims(parts)):
            return
        if is_timed or (self.is_exact and self.options.has_goal):
            jobs = self.batches.teams(claims, self.executor.count, self.is_exact)
            self.executor.run(jobs, self.deadline)
        elif self.is_exact:
            self.executor.run(self.batches.proofs(claims), self.deadline)

    def _claims(self, parts: Decomposition) -> list[Claim]:
        """A caller's set that beats the first sets gets all the search, where it stands."""
        roles = Role.BOUND | Role.PROOF if self.loyal else Role.ALL
        claims = [(incumbent, roles) for incumbent in parts.open_incumbents()]
        return [*claims, (self.loyal, Role.MEND)] if self.loyal and claims else claims

    def _finish(self) -> None:
        parts, edges = self.standing.parts, self.problem.graph.edge_count
        work = shares.default_work(edges, self.problem.kind)
        has_gap = self.whole.bound < self.whole.cost * (1 - NEGLIGIBLE)
        if parts and not parts.open_incumbents() and has_gap:
            # Only the rounding of the weights is left. The prover rounds in favour of this set.
            budget = Budget(math.inf if self.is_exact else work, self.deadline, self.executor.stop)
            Prover(self.whole).work(budget)
        if self.home is not None and (
            not self.loyal or self.whole.cost == (parts and parts.cost())
        ):
            deadline = math.inf if self.options.deadline is None else self.options.deadline
            warm_start.pull_back(self.whole, self.home, Budget(work / 10, deadline))
        if self.home is not None:
            warm_start.restore_components(self.whole, self.home)

    def _is_over(self) -> bool:
        return self.executor.stop.is_set() or monotonic() >= self.deadline

    def _share_done(self) -> float:
        if self.deadline < math.inf:
            return (monotonic() - self.started) / max(self.deadline - self.started, 1e-9)
        if self.is_exact:
            return float(self.standing.bound() / (self.standing.cost() or 1))
        return self.executor.share_done()
