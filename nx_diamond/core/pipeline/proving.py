"""The prover as a worker: on the owner at first, and then with its subtrees as pieces."""

import math
from functools import partial

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subtree import Subtree
from nx_diamond.core.exact.open_subtrees import Outcome, search_subtree
from nx_diamond.core.exact.portfolio import Portfolio
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.pipeline.workers import TechniqueWorker

# The prover's weight falls with the edges of the component, as a proof grows less likely.
PROVER_EDGES, LEAST_PROVING, MOST_PROVING = 150, 0.05, 0.7

# Without a time limit, a round is planned for one job however many there are. To keep many busy,
# "exact" borrows from later rounds, up to this part of the work that the proof has taken so far.
BORROWED = 0.5

MOST_PIECES = 256
PIECES_A_JOB = 4  # at least, since many a subtree is closed long before its work is done
WORK_FOR_A_BYTE = 2  # the least, for a subtree to travel; its way then takes a fifth of its time


class Proving(TechniqueWorker):
    """The pieces are planned from counted work alone, so the set does not depend on the jobs."""

    def __init__(
        self, component: Incumbent, seed: int, is_exact: bool, parameters: Parameters
    ) -> None:
        weight = max(min(PROVER_EDGES / component.edge_count, MOST_PROVING), LEAST_PROVING)
        super().__init__(component, partial(Prover, parameters=parameters), seed, weight)
        self.is_exact, self.parameters = is_exact, parameters

    def prepare(self, round_: Round) -> None:
        if self.weight and self.is_exact and not round_.is_default:
            self.weight = self.parameters.exact_weight
        self.fills_jobs = self._divisible(round_) is not None

    def plan(self, round_: Round) -> list[Task]:
        self.copy.absorb(self.component)
        self.copy.limit = self.component.limit
        if self._divisible(round_):
            self.technique.proof.take_cutoff()
        solver = self._divisible(round_)
        if solver is None:
            return super().plan(round_)
        self.credit += round_.work
        if self.credit <= 0:
            return []
        work, part = self.credit, solver.program_part(self.parameters.round_work)
        if self.is_exact:
            # The program has one job and a round's work. Borrowing must not make its part smaller.
            most = min(
                MOST_PIECES**2 * self.parameters.piece_work, self.parameters.round_work / part
            )
            work = max(work, min(BORROWED * self.spent, most))
        program_work = min(work * part, self.parameters.round_work)
        # The program comes first. It changes the solver, so it must end before a piece is merged.
        program = Task(partial(_run_program, solver), self._pay, program_work)
        return [program, *self._pieces(solver, work - program_work, round_.jobs)]

    def _divisible(self, round_: Round) -> Portfolio | None:
        """The solver of the block in hand, if its search can go on as pieces."""
        proof = self.technique.proof
        solver: Portfolio | None = proof and proof.solver
        if round_.is_default or solver is None or solver.subtrees is None:
            return None
        return solver if solver.is_open and solver.has_memory else None

    def _pieces(self, solver: Portfolio, work: float, jobs: int) -> list[Task]:
        assert solver.subtrees is not None
        wanted = max(math.ceil(math.sqrt(work / self.parameters.piece_work)), PIECES_A_JOB * jobs)
        subtrees = solver.subtrees.choose(wanted, solver.upper)
        spare_bytes = solver.subtrees.spare_bytes() // len(subtrees)
        pieces = []
        for subtree in subtrees:
            most_bytes = subtree.bytes + spare_bytes
            run = partial(search_subtree, subtree, solver.upper, most_bytes, self.parameters)
            merge = partial(self._merge_piece, solver, subtree)
            is_worth_sending = WORK_FOR_A_BYTE * subtree.bytes <= work / wanted
            pieces.append(Task(run, merge, work / wanted, is_piece=is_worth_sending))
        return pieces

    def _merge_piece(self, solver: Portfolio, subtree: Subtree, outcome: Outcome) -> None:
        solver.take_outcome(subtree, outcome)
        self._pay(outcome.spent)

    def _pay(self, spent: int) -> None:
        self.spent += spent
        self.credit -= spent
        self.technique.proof.review()
        self._hand_in()


def _run_program(solver: Portfolio, budget: Budget) -> int:
    """Returns the work that it took."""
    before = solver.budget.spent
    solver.run_program(int(budget.work) + 1)
    budget.spend(solver.budget.spent - before)
    return budget.spent
