"""A linear program on HiGHS that takes rows between solves, and keeps to a budget."""

import warnings
from importlib import import_module
from threading import Lock, Thread

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nx_diamond.core.budget import Budget

Floats = NDArray[np.float64]

# HiGHS runs in slices, each resumed from the last one's basis, and Ctrl-C waits for one at most.
# Its interrupt callback would take the GIL at every pivot, which a busy thread makes cost 5 ms.
# A slice is counted in pivots, so that without a deadline the answer does not depend on timing.
SLICE_WORK = 5_000_000
FEWEST_PIVOTS, MOST_PIVOTS = 20, 1000
ENTRIES_PER_UNIT = 2  # a pivot takes a unit of work for this many rows, columns and entries
RUN_WORK = 40_000  # to start a slice

OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "threads": 1,
    "solver": "simplex",
    "presolve": "off",  # a presolved run that stops early leaves no basis and no dual
}


def can_load_highs() -> bool:
    """Whether highspy can be imported. If not, this warns.

    The import fails, for one, in a process that has loaded the copy of HiGHS in OR-Tools.
    """
    try:
        import_module("highspy")
    except (ImportError, OSError) as error:
        message = f"highspy cannot be imported ({error}), so the lower bound may be weaker"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
        return False
    return True


class LinearProgram:
    """Minimise costs·x, where 0 ≤ x ≤ upper and each row has entries·x ≥ its right side.

    `primal` and `dual` are those of the last solve, finished or not. They hold only within
    HiGHS's absolute tolerances of 1e-7, so scale the costs to about 1, and prove a bound afresh.
    A program belongs to one thread; several may be solved at once.
    """

    def __init__(self, costs: ArrayLike, upper: ArrayLike = np.inf) -> None:
        import highspy

        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in OPTIONS.items():
            self._set(name, value)
        costs = np.asarray(costs, np.float64)
        count = len(costs)
        self.primal: Floats = np.zeros(count)
        self.dual: Floats = np.zeros(0)
        _check(self._highs.addVars(count, np.zeros(count), np.full(count, upper, np.float64)))
        _check(self._highs.changeColsCost(count, np.arange(count, dtype=np.int32), costs))

    def add_rows(
        self, starts: ArrayLike, columns: ArrayLike, entries: ArrayLike, right_sides: ArrayLike
    ) -> None:
        """Row i has the places starts[i] to starts[i + 1] - 1 of `columns` and `entries`.

        No row may name a column twice. One number may stand for all entries or all right sides.
        """
        starts, columns = np.asarray(starts, np.int32), np.asarray(columns, np.int32)
        count, size = len(starts) - 1, len(columns)
        lower, upper = np.full(count, right_sides, np.float64), np.full(count, np.inf)
        entries = np.full(size, entries, np.float64)
        _check(self._highs.addRows(count, lower, upper, size, starts[:-1], columns, entries))
        self.dual = np.concatenate([self.dual, np.zeros(count)])

    def delete_rows(self, rows: ArrayLike) -> None:
        """Delete rows, given in ascending order. The others close up."""
        rows = np.asarray(rows, np.int32)
        _check(self._highs.deleteRows(len(rows), rows))
        self.dual = np.delete(self.dual, rows)

    def solve(self, budget: Budget) -> bool:
        """Go on from the last basis. True at the optimum; False if HiGHS or the budget fails."""
        highs = self._highs
        size = highs.getNumRow() + highs.getNumCol() + highs.getNumNz()
        pivot_work = 1 + size // ENTRIES_PER_UNIT
        pivots = min(max(SLICE_WORK // pivot_work, FEWEST_PIVOTS), MOST_PIVOTS)
        status = "kIterationLimit"
        while status == "kIterationLimit" and not budget.is_over():
            most = min(pivots, 1 + budget.work_left() / pivot_work)
            self._set("simplex_iteration_limit", int(most))
            # The limit is on the time of all runs together.
            self._set("time_limit", highs.getRunTime() + budget.seconds_left())
            self._run()
            status = highs.getModelStatus().name
            made = max(highs.getInfo().simplex_iteration_count, 0)
            budget.spend(RUN_WORK + pivot_work * made)
        self._read_solution()
        return status in ("kOptimal", "kModelEmpty")

    def _run(self) -> None:
        """Run on a thread of our own, where the caller's use of HiGHS cannot clash with ours.

        HiGHS keeps a scheduler for each thread, and refuses another number of threads than it
        first had.
        """
        running, ended, is_wanted = Lock(), Lock(), True
        ended.acquire()

        def run() -> None:
            with running:
                try:
                    if is_wanted:
                        self._highs.run()
                finally:
                    ended.release()

        try:
            try:
                Thread(target=run).start()
            except RuntimeError:  # some Pythons start no thread once the main one has ended
                run()
            ended.acquire()
        finally:  # after Ctrl-C, HiGHS must have ended or never begin: the program is not shared
            is_wanted = False
            with running:
                pass

    def _read_solution(self) -> None:
        solution = self._highs.getSolution()
        if solution.value_valid:
            self.primal = np.array(solution.col_value)
        if solution.dual_valid:
            self.dual = np.array(solution.row_dual)

    def _set(self, option: str, value: bool | float | str) -> None:
        _check(self._highs.setOptionValue(option, value))


def _check(status: object) -> None:
    if getattr(status, "name", None) == "kError":
        raise RuntimeError("HiGHS refused nx-diamond's program. This is a bug: please report it.")
