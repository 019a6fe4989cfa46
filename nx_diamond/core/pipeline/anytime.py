"""The methods "auto" and "exact": a first set, presolve, rounds of work, and postsolve."""

import math
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from dataclasses import replace
from itertools import takewhile
from time import monotonic

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import any_minimal_set
from nx_diamond.core.exact.branching.tiny import solve_tiny
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import effort
from nx_diamond.core.pipeline.best_known import BestKnown
from nx_diamond.core.pipeline.crew import Aim, Crew
from nx_diamond.core.pipeline.decomposition import Decomposition, decompose
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Executor, Task
from nx_diamond.core.pipeline.loop import Planner, run_rounds
from nx_diamond.core.pipeline.warm_start import WarmStart
from nx_diamond.core.pipeline.workers import NEGLIGIBLE, Worker
from nx_diamond.core.presolve.components import needs_rounding
from nx_diamond.core.primal_dual.approximation import first_incumbent, repair
from nx_diamond.core.problem import Kind, Options, Problem, Result
from nx_diamond.core.stop import OutOfTime

LARGE_EDGES = 50_000  # from here on the first set and presolve are worth a job each


def auto(problem: Problem, options: Options) -> Result:
    """Do the default work and, if there is a deadline, go on until then."""
    return _directly(problem, options) or Pipeline(problem, options, is_exact=False).run()


def exact(problem: Problem, options: Options) -> Result:
    """Do the default work, and go on until each component is proven."""
    return _directly(problem, options) or Pipeline(problem, options, is_exact=True).run()


def _directly(problem: Problem, options: Options) -> Result | None:
    """Only the pipeline knows how to stay close to the caller's set."""
    return solve_tiny(problem, options.record) if options.initial is None else None


class Pipeline:
    """One call. A deadline only ever interrupts it, so a longer run is a shorter one continued."""

    def __init__(self, problem: Problem, options: Options, is_exact: bool) -> None:
        self.problem, self.options, self.is_exact = problem, options, is_exact
        self.deadline = math.inf if options.deadline is None else options.deadline
        self.executor = Executor(options.n_jobs, self.deadline)
        self.warm_start: WarmStart | None = None
        self.best: BestKnown = None  # type: ignore[assignment]  # until there is a set
        self.started, self.work_done, self.default_work = monotonic(), 0.0, math.inf

    def run(self) -> Result:
        for tasks in self._openings():
            if is_over := self.executor.run(tasks, self._review):
                break
        if not is_over and self.best.parts:
            with self.options.record.stage("search"), ExitStack() as stack:
                self._search(self.best.parts, stack)
        self._conclude()
        return self.best.result()

    def _openings(self) -> list[list[Task]]:
        """The batches before the search. The engine's answer is the floor for all that follows."""
        problem = self.problem
        engine = Task(lambda _: first_incumbent(problem), self._begin_with)
        presolve = Task(self._presolve, self._split_into)
        if problem.graph.edge_count < LARGE_EDGES or needs_rounding(problem):
            return [[engine], [presolve]]
        if problem.kind is not Kind.VERTEX_COVER:
            return [[engine, presolve]]
        # Presolve alone solves most covers of real networks, and then the engine is never run.
        quick = Task(lambda _: Incumbent(problem, any_minimal_set(problem)), self._begin_with)
        return [[quick, presolve, engine]]

    def _begin_with(self, first: Incumbent) -> None:
        if self.best:
            self.best.whole.absorb(first)
        else:
            self.best = BestKnown(first, self.options)
            self.options.keep(self.best.result)
            if self.options.initial is not None:
                self.warm_start = WarmStart(first, repair(self.problem, self.options.initial))
        self.options.record.end_stage("first set")

    def _presolve(self, budget: Budget) -> Decomposition | None:
        ceiling = self.best.whole.cost if needs_rounding(self.problem) else math.inf
        with suppress(OutOfTime):
            return decompose(self.problem, ceiling, budget)
        return None

    def _split_into(self, parts: Decomposition | None) -> None:
        record, self.best.parts = self.options.record, parts
        if parts:
            kernel = parts.reduction.kernel
            record.kernel_size = len(kernel.labels), len(kernel.edges)
            record.rule_counts, record.component_counts = parts.reduction.rule_counts, parts.counts
        record.end_stage("presolve")

    def _search(self, parts: Decomposition, stack: ExitStack) -> None:
        components = parts.open_incumbents()
        if not components:
            return
        sizes = [component.edge_count for component in components]
        loads = effort.component_work(sizes, self.problem.graph.edge_count, self.problem.kind)
        self.default_work = work = sum(loads)
        seed, warm_start = self.options.seed, self.warm_start
        if warm_start and self.best.whole.cost < parts.cost():
            stack.callback(warm_start.close)
            warm_start.search_in_place(seed, is_strict=True)
        needs_sets = not (warm_start and warm_start.search)
        aim = Aim(self.is_exact, needs_sets, needs_bounds=self.options.proof_writer is None)
        crew = Crew(components, loads, seed, aim)
        stack.callback(crew.close)
        is_timed = self.deadline < math.inf
        if self._run(effort.default_rounds(work, sum(sizes)), crew):
            return
        if not (is_timed or self.is_exact) or not parts.open_incumbents():
            return
        self._conclude()  # as a call without a limit would, so that the answer cannot be worse
        if warm_start and warm_start.search and self.is_exact:
            warm_start.close()
            crew.close()
            warm_start.search, crew.aim = None, replace(aim, needs_sets=True)
        elif warm_start and warm_start.search:
            warm_start.search_in_place(seed, is_strict=False)
        jobs = self.executor.count if is_timed else 1
        if not self._review():
            self._run(effort.further_rounds(work, sum(sizes), jobs), crew)

    def _run(self, rounds: Iterable[Round], crew: Crew) -> bool:
        def has_work(round_: Round) -> bool:
            return crew.has_work(needs_prover=not round_.is_default and self.deadline == math.inf)

        def divide(round_: Round) -> list[tuple[Planner, Round]]:
            self.work_done += round_.work
            if writer := self.options.proof_writer:
                writer.goal = self.options.record.for_caller(self.best.cost())
                own = round_.part(1 / self.default_work / round_.jobs)
                return [(writer, own), *divide_search(round_)]
            return [*divide_search(round_)]

        def divide_search(round_: Round) -> list[tuple[Worker, Round]]:
            if not (self.warm_start and self.warm_start.search):
                return crew.divide(round_)
            half = round_.part(1 / 2)._replace(jobs=max(round_.jobs // 2, 1))
            self.warm_start.search.prepare(half)
            return [(self.warm_start.search, half), *crew.divide(half)]

        return run_rounds(takewhile(has_work, rounds), divide, self.executor, self._review)

    def _conclude(self) -> None:
        """Bring what the components have found to the whole."""
        self.best.lift()
        whole, parts = self.best.whole, self.best.parts
        work = effort.default_work(whole.edge_count, self.problem.kind)
        is_closed = parts and not parts.open_incumbents()
        if is_closed and whole.bound < whole.cost * (1 - NEGLIGIBLE) and not self.best.review():
            # Only the rounding of the weights is left. The prover rounds in favour of this set.
            Prover(whole).work(Budget(math.inf if self.is_exact else work, self.deadline))
        if self.warm_start:
            is_fresh = parts is not None and whole.cost == parts.cost()
            grace = self.options.record.seconds["first set"]  # which the caller was told to allow
            self.warm_start.undo_idle_changes(is_fresh, Budget(work / 10, self.deadline + grace))

    def _review(self) -> bool:
        """Tell the caller how far the run has come. True if that is far enough."""
        if not self.best:
            return False
        is_settled = self.best.review()
        if self.options.progress:
            cost, bound = self.best.cost(), self.best.shown_bound()
            done = (
                float(bound / (cost or 1)) if self.is_exact else self.work_done / self.default_work
            )
            if self.deadline < math.inf:
                done = (monotonic() - self.started) / max(self.deadline - self.started, 1e-9)
            self.options.progress(done, cost, bound)
        return is_settled
