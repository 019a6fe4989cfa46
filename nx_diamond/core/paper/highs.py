"""A linear program on HiGHS that takes rows between solves."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nx_diamond.core.stop import Stop
from nx_diamond.core.threads import NOTHING, Threads

Floats = NDArray[np.float64]

# HiGHS runs in slices, each resumed from the last one's basis, and Ctrl-C waits for one at most.
# Its interrupt callback would take the GIL at every pivot, which a busy thread makes cost 5 ms.
SLICE_ENTRIES = 10_000_000  # the pivots of a slice, times the rows, columns and entries
FEWEST_PIVOTS, MOST_PIVOTS = 20, 1000
LONGEST_WAIT = 0.1  # seconds; on Windows, Ctrl-C does not end a wait for another thread

OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "threads": 1,
    "solver": "simplex",
    "presolve": "off",  # a presolved run that stops early leaves no basis
}


class LinearProgram:
    """Minimise costs·x, where 0 ≤ x ≤ upper and each row has entries·x ≥ its right side.

    `primal` is that of the last solve. It holds only within HiGHS's absolute tolerances of 1e-7,
    so scale the costs to about 1. A program belongs to one thread; several may be solved at once.
    """

    def __init__(self, costs: ArrayLike, upper: ArrayLike = np.inf) -> None:
        import highspy

        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in OPTIONS.items():
            self._set(name, value)
        costs = np.asarray(costs, np.float64)
        count = len(costs)
        self.primal: Floats = np.zeros(count)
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

    def solve(self) -> bool:
        """Go on from the last basis. True at the optimum; False if there is none."""
        highs = self._highs
        size = 1 + highs.getNumRow() + highs.getNumCol() + highs.getNumNz()
        pivots = min(max(SLICE_ENTRIES // size, FEWEST_PIVOTS), MOST_PIVOTS)
        self._set("simplex_iteration_limit", pivots)
        # HiGHS keeps a scheduler for each thread. That of the caller's thread may be made for
        # another number of threads than ours, or be at work, if we are called from a callback.
        stop = Stop()
        thread = Threads([partial(self._run_slices, stop)])
        try:
            thread.start(1)
            while (status := thread.next_result(LONGEST_WAIT)) is NOTHING:
                pass
        finally:
            stop.set()
            thread.join()
        solution = highs.getSolution()
        if solution.value_valid:
            self.primal = np.array(solution.col_value)
        return status in ("kOptimal", "kModelEmpty")

    def _run_slices(self, stop: Stop) -> str:
        status = "kIterationLimit"
        while status == "kIterationLimit" and not stop.is_set():
            self._highs.run()
            status = self._highs.getModelStatus().name
        return status

    def _set(self, option: str, value: bool | float | str) -> None:
        _check(self._highs.setOptionValue(option, value))


def _check(status: object) -> None:
    if getattr(status, "name", None) == "kError":
        raise RuntimeError("HiGHS refused nx-diamond's program. This is a bug: please report it.")
