"""The methods "auto" and "exact": a first set, presolve, rounds of work, and postsolve."""

import math
from contextlib import ExitStack, suppress
from time import monotonic

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import any_minimal_set
from nx_diamond.core.exact.branching.tiny import solve_tiny
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import effort
from nx_diamond.core.pipeline.best_known import BestKnown
from nx_diamond.core.pipeline.decomposition import Decomposition, decompose
from nx_diamond.core.pipeline.jobs import Executor, Task
from nx_diamond.core.pipeline.stages import Stages
from nx_diamond.core.pipeline.warm_start import WarmStart
from nx_diamond.core.pipeline.workers import NEGLIGIBLE
from nx_diamond.core.presolve.components import needs_rounding
from nx_diamond.core.primal_dual.approximation import first_incumbent, repair
from nx_diamond.core.problem import Kind, Options, Problem, Result
from nx_diamond.core.stop import OutOfTime


def auto(problem: Problem, options: Options) -> Result:
    """Do the default work and, if there is a deadline, go on until then."""
    return _directly(problem, options) or Pipeline(problem, options, is_exact=False).run()


def exact(problem: Problem, options: Options) -> Result:
    """Do the default work, and go on until each component is proven."""
    return _directly(problem, options) or Pipeline(problem, options, is_exact=True).run()


def _directly(problem: Problem, options: Options) -> Result | None:
    """Only the pipeline knows how to stay close to the caller's set."""
    if options.initial is not None or not options.parameters.direct_proofs:
        return None
    return solve_tiny(problem, options.record)


class Pipeline:
    """One call. A deadline only ever interrupts it, so a longer run is a shorter one continued."""

    def __init__(self, problem: Problem, options: Options, is_exact: bool) -> None:
        self.problem, self.options, self.is_exact = problem, options, is_exact
        self.deadline = math.inf if options.deadline is None else options.deadline
        self.executor = Executor(options.n_jobs, self.deadline, options.parameters)
        self.warm_start: WarmStart | None = None
        self.best: BestKnown = None  # type: ignore[assignment]  # until there is a set
        self.stages: Stages | None = None  # once there are components to work on
        self.started, self.done = monotonic(), 0.0

    def run(self) -> Result:
        for tasks in self._openings():
            if is_over := self.executor.run(tasks, self._review):
                break
        if not is_over and self.best.parts:
            with self.options.record.stage("search"), ExitStack() as stack:
                if components := self.best.open_components():
                    helpers = self.best, self.warm_start, self.executor, self._review
                    self.stages = Stages(components, *helpers, self.is_exact)
                    stack.callback(self._close)
                    self._search(self.stages)
        self._conclude()
        return self.best.result()

    def _openings(self) -> list[list[Task]]:
        """The batches before the search. The engine's answer is the floor for all that follows."""
        problem = self.problem
        engine = Task(lambda _: first_incumbent(problem), self._begin_with)
        presolve = Task(self._presolve, self._split_into)
        # Only on a large graph are the first set and presolve worth a job each.
        if problem.graph.edge_count < self.options.parameters.large_edges or needs_rounding(
            problem
        ):
            return [[engine], [presolve]]
        if problem.kind is not Kind.VERTEX_COVER:
            return [[engine, presolve]]
        # Presolve alone solves most covers of real networks, and then the engine is never run.
        quick = Task(lambda _: Incumbent(problem, any_minimal_set(problem)), self._begin_with)
        return [[quick, presolve, engine]]

    def _begin_with(self, first: Incumbent) -> None:
        if self.best:
            self.best.original.absorb(first)
        else:
            self.best = BestKnown(first, self.options)
            self.options.keep(self.best.result)
            if self.options.initial is not None:
                self.warm_start = WarmStart(
                    first, repair(self.problem, self.options.initial), self.options
                )
        self.options.record.end_stage("first set")

    def _presolve(self, budget: Budget) -> Decomposition | None:
        ceiling = self.best.original.cost if needs_rounding(self.problem) else math.inf
        with suppress(OutOfTime):
            return decompose(self.problem, ceiling, budget, self.options.parameters)
        return None

    def _split_into(self, parts: Decomposition | None) -> None:
        record, self.best.parts = self.options.record, parts
        if parts:
            record.kernel_size = parts.kernel_size
            record.rule_counts, record.component_counts = parts.reduction.rule_counts, parts.counts
        record.end_stage("presolve")

    def _search(self, stages: Stages) -> None:
        if self.warm_start:
            self.warm_start.begin(self.best.parts_cost())
        if stages.do_default_work() or stages.try_to_prove():
            return
        if (self.deadline < math.inf or self.is_exact) and self.best.open_components():
            self._conclude()  # as a call without a limit would, so that the answer cannot be worse
            if self.warm_start:
                self.warm_start.loosen(self.is_exact)
            if not self._review():
                stages.go_on()

    def _close(self) -> None:
        """Free the workers' arrays, and the cycle of references through `_review`."""
        for each in self.stages, self.warm_start:
            if each:
                each.close()
        self.done, self.stages = self._done(), None

    def _conclude(self) -> None:
        """Bring what the components have found to the original problem."""
        self.best.lift()
        original, parts = self.best.original, self.best.parts
        work = effort.default_work(original.edge_count, self.problem.kind, self.options.parameters)
        is_closed = parts and not parts.open_incumbents()
        if (
            is_closed
            and original.bound < original.cost * (1 - NEGLIGIBLE)
            and not self.best.review()
        ):
            # Only the rounding of the weights is left. The prover rounds in favour of this set.
            prover = Prover(original, parameters=self.options.parameters)
            prover.work(Budget(math.inf if self.is_exact else work, self.deadline))
        if self.warm_start:
            is_fresh = parts is not None and original.cost == parts.cost()
            grace = self.options.record.seconds["first set"]  # which the caller was told to allow
            self.warm_start.undo_idle_changes(is_fresh, Budget(work / 10, self.deadline + grace))

    def _review(self) -> bool:
        """Tell the caller how far the run has come. True if that is far enough."""
        if not self.best:
            return False
        is_settled = self.best.review()
        if self.options.progress:
            cost, bound = self.best.cost(), self.best.shown_bound()
            done = float(bound / (cost or 1)) if self.is_exact else self._done()
            if self.deadline < math.inf:
                done = (monotonic() - self.started) / max(self.deadline - self.started, 1e-9)
            self.options.progress(done, cost, bound)
        return is_settled

    def _done(self) -> float:
        """The part of the default work that is done."""
        return self.stages.work_done / self.stages.default_work if self.stages else self.done
