"""The rounds on the components of one call, stage by stage."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import takewhile

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import effort
from nx_diamond.core.pipeline.best_known import BestKnown
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Executor
from nx_diamond.core.pipeline.loop import Planner, run_rounds
from nx_diamond.core.pipeline.proving import Proving
from nx_diamond.core.pipeline.scheduler import Scheduler
from nx_diamond.core.pipeline.warm_start import WarmStart
from nx_diamond.core.pipeline.workers import is_open


class Stages:
    """Each stage returns True if the answer `is_settled`, or the time is up, before its end.

    Beside the components' workers, a round may have the search of a `warm_start`, and the writer of
    a certificate.
    """

    def __init__(
        self,
        components: list[Incumbent],
        best: BestKnown,
        warm_start: WarmStart | None,
        executor: Executor,
        is_settled: Callable[[], bool],
        is_exact: bool,
    ) -> None:
        self.best, self.options, self.problem = best, best.options, best.original.problem
        self.warm_start, self.executor, self.is_settled = warm_start, executor, is_settled
        self.parameters = parameters = self.options.parameters
        sizes = [component.edge_count for component in components]
        all_edges = self.problem.graph.edge_count
        loads = effort.component_work(sizes, all_edges, self.problem.kind, parameters)
        self.edges, self.default_work, self.work_done = sum(sizes), sum(loads), 0.0
        if self.options.proof_writer:
            parameters = replace(parameters, lp=False)
        self.scheduler = Scheduler(
            dict(zip(components, loads, strict=True)), self.options.seed, parameters, is_exact
        )

    def do_default_work(self) -> bool:
        rounds = effort.default_rounds(self.default_work, self.edges, self.parameters)
        return self._run(rounds, needs_prover=False)

    def try_to_prove(self) -> bool:
        """If presolve leaves little of a large graph, a proof is worth a part of the time saved."""
        components = list(filter(is_open, self.scheduler.loads))
        edges, parameters = sum(each.edge_count for each in components), self.parameters
        usual = effort.default_work(self.problem.graph.edge_count, self.problem.kind, parameters)
        spare = usual / 2 - self.default_work
        if not (parameters.prover and 0 < edges <= parameters.spare_proof_edges and spare > 0):
            return False
        provers = [Proving(each, self.options.seed, False, parameters) for each in components]

        def divide(round_: Round) -> list[tuple[Planner, Round]]:
            active = [each for each in provers if each.weight and is_open(each.component)]
            return [(each, round_.part(1 / len(active))) for each in active]

        try:
            rounds = effort.default_rounds(spare, edges, parameters)
            return run_rounds(rounds, divide, self.executor, self.is_settled)
        finally:
            for prover in provers:
                prover.close()

    def go_on(self) -> bool:
        """Until the deadline or, if there is none, for as long as a proof may come."""
        is_timed = self.options.deadline is not None
        jobs = self.executor.count if is_timed else 1
        rounds = effort.further_rounds(self.default_work, self.edges, jobs, self.parameters)
        return self._run(rounds, needs_prover=not is_timed)

    def close(self) -> None:
        self.scheduler.close()

    def _run(self, rounds: Iterable[Round], needs_prover: bool) -> bool:
        """The components get no searches of their own while that of the warm start runs."""
        searches = self.parameters.search and not (self.warm_start and self.warm_start.search)
        if searches != self.scheduler.parameters.search:
            self.scheduler.close()
            self.scheduler.parameters = replace(self.scheduler.parameters, search=searches)
        rounds = takewhile(lambda _: self.scheduler.has_work(needs_prover), rounds)
        return run_rounds(rounds, self._divide, self.executor, self.is_settled)

    def _divide(self, round_: Round) -> list[tuple[Planner, Round]]:
        self.work_done += round_.work
        parts: list[tuple[Planner, Round]] = []
        if writer := self.options.proof_writer:
            writer.goal = self.options.record.for_caller(self.best.cost())
            # The writer has one job, and counts its work in multiples of the default work.
            parts.append((writer, round_.part(1 / self.default_work / round_.jobs)))
        if self.warm_start and self.warm_start.search:
            round_ = round_.part(1 / 2)._replace(jobs=max(round_.jobs // 2, 1))
            self.warm_start.search.prepare(round_)
            parts.append((self.warm_start.search, round_))
        return parts + self.scheduler.divide(round_)
