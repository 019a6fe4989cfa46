"""Pieces on the processes of a joblib backend, which may be busy, die, or never answer.

Any call of a backend may block, so only a helper thread makes them, and the owner can always
walk away. The thread drives the backend by the interface that joblib defines for backends. A call
of `Parallel` would not do: it waits for ever for a lost piece, and hides a failure on Dask.
"""

import math
import operator
import pickle
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future
from contextlib import ExitStack, suppress
from functools import partial
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

from nx_diamond.core.budget import Budget
from nx_diamond.core.threads import Threads

# The owner stops waiting once the backend has been silent for `least_patience` seconds, and for so
# many times as long as its slowest recent answer took.
PATIENCE_FACTOR = 3
GRACE = 0.2  # seconds for a piece that the deadline has ended to come back, or for a pool to close
MOST_BROKEN_SHIPMENTS = 3  # in a row; then the backend cannot go on
PROBE = -1  # in place of a piece's number, for a call that only shows that the backend answers

Piece = tuple[Callable[[Budget], Any], Budget]


class RemoteJobs:
    """A backend, and what one run has learned about it."""

    def __init__(self, backend: Any, n_jobs: int, least_patience: float) -> None:
        self.backend, self.n_jobs = backend, n_jobs
        self.size: int | None = None  # its number of jobs, once it has said so
        self.patience = self.least_patience = least_patience
        self.is_silent = False  # whether the last shipment got no answer at all
        self.broken_shipments = 0
        self.error: BaseException | None = None
        self.starting = threading.Lock()  # two helper threads must not start a cluster at once

    def count(self, deadline: float) -> int:
        """The number of jobs. It is 1 if the backend takes half of the time left to say."""
        if self.size is None:
            shipment = Shipment(self, [], deadline)
            give_up = (monotonic() + deadline) / 2
            try:
                shipment.start()
                while self.size is None and not shipment.is_broken and monotonic() < give_up:
                    shipment.wait(GRACE / 4)
                self.raise_error()
            finally:
                shipment.close()
        return self.size or 1

    def raise_error(self) -> None:
        """Raise what has gone wrong on the backend, be it with a piece of an earlier round."""
        if self.error is not None:
            self.error.add_note(
                f"This came from joblib's {type(self.backend).__name__}. Each of its workers needs "
                "this version of nx-diamond. With n_jobs=1, the call uses none of them."
            )
            raise self.error


class Shipment:
    """The pieces of one batch. Each is in `results`, by its number, as soon as it is back."""

    def __init__(self, jobs: RemoteJobs, pieces: list[Piece], deadline: float) -> None:
        self.jobs, self.deadline = jobs, deadline
        # A piece may change its own state as it runs, so it is pickled before the owner can run it.
        self.unsent = {
            number: (pickle.dumps(run, pickle.HIGHEST_PROTOCOL), budget)
            for number, (run, budget) in enumerate(pieces)
        }
        self.has_pieces = bool(pieces)
        self.results: dict[int, Any] = {}
        self.needs_probe = jobs.is_silent
        self.due = monotonic() + (0 if jobs.is_silent else jobs.patience)
        self.slowest = 0.0  # seconds from sending a piece to its answer
        self.is_open = self.is_broken = self.is_closed = False
        self.answers = SimpleQueue[tuple[int, Any] | None]()  # from the backend to the helper
        self.news = SimpleQueue[None]()  # from the helper to the owner

    def start(self) -> None:
        from joblib import Parallel

        backend = _private_copy(self.jobs.backend)
        parallel = Parallel(self.jobs.n_jobs, backend=backend, max_nbytes=None)

        def start_helper() -> None:
            threading.Thread(target=self._serve, args=(parallel, backend), daemon=True).start()

        # Backends expect a thread of `threading`, but starting one is not safe against Ctrl-C.
        Threads([start_helper]).start(1)

    def seconds_to_wait(self) -> float:
        """For how much longer an answer can be expected. After that, a missing piece is lost."""
        if self.is_broken:
            return 0.0
        return max(min(self.due, self.deadline + GRACE) - monotonic(), 0.0)

    def wait(self, seconds: float) -> None:
        """Return as soon as there is news, or else after so many seconds."""
        with suppress(Empty):
            self.news.get(timeout=seconds)

    def withdraw(self, number: int) -> None:
        """Do not send this piece, if it has not left yet."""
        self.unsent.pop(number, None)

    def close(self) -> None:
        """Send no more. The pieces that are under way end by their own budgets."""
        self.is_closed = True
        self.answers.put(None)
        if self.has_pieces:
            self.jobs.is_silent = not self.results
            self.jobs.patience = max(PATIENCE_FACTOR * self.slowest, self.jobs.least_patience)
        give_up = monotonic() + GRACE
        while self.is_open and (seconds := give_up - monotonic()) > 0:
            self.wait(seconds)

    def _serve(self, parallel: Any, backend: Any) -> None:
        """The helper thread."""
        try:
            with ExitStack() as stack:
                with self.jobs.starting:
                    if self.is_closed:
                        return
                    stack.enter_context(parallel)  # before this, Ray's backend has no size
                self.is_open = True
                size = self.jobs.size = max(int(backend.effective_n_jobs(self.jobs.n_jobs)), 1)
                if size == 1:  # joblib starts no process for one job
                    self.due = -math.inf
                    return
                backend.start_call()
                stack.callback(backend.stop_call)
                self._exchange(backend, size)
        except BaseException as error:
            self._fail(error)
        finally:
            self.is_open = False
            self.news.put(None)

    def _exchange(self, backend: Any, size: int) -> None:
        """Keep one piece on each job. None then waits behind another, while its seconds run out."""
        waiting, sent = deque(self.unsent.copy()), {}
        if self.needs_probe:  # pieces would only pile up in the queue of a busy cluster
            sent[PROBE] = monotonic(), self._send(backend, PROBE, _Call(bool, Budget()))
        while not self.is_closed:
            while waiting and len(sent) < size and PROBE not in sent:
                number = waiting.popleft()
                if (piece := self.unsent.pop(number, None)) and monotonic() < self.deadline:
                    pickled, budget = piece
                    call = _Call(operator.call, _Call(pickle.loads, pickled), budget)
                    sent[number] = monotonic(), self._send(backend, number, call)
            if not sent:
                self.due = -math.inf
                return
            if answer := self.answers.get():
                number, outcome = answer
                departure, future = sent.pop(number)
                if backend.supports_retrieve_callback:
                    [result] = backend.retrieve_result_callback(outcome)
                else:
                    [result] = backend.retrieve_result(future)
                self._receive(number, result, monotonic() - departure)

    def _send(self, backend: Any, number: int, call: "_Call") -> Any:
        from joblib.parallel import BatchedCalls

        # A worker that lacks nx-diamond can still take bytes, and then answers with an ImportError.
        pickled = pickle.dumps(call, pickle.HIGHEST_PROTOCOL)
        submit = getattr(backend, "submit", None) or backend.apply_async  # its name in joblib 1.4
        future = submit(
            BatchedCalls([(pickle.loads, (pickled,), {})], backend.get_nested_backend()),
            callback=partial(self._note_answer, number),
        )
        if isinstance(future, Future):  # Dask's backend does not call back if a task has failed
            future.add_done_callback(self._note_failure)
        return future

    def _note_answer(self, number: int, outcome: Any = None) -> None:
        self.answers.put((number, outcome))

    def _note_failure(self, future: Future[Any]) -> None:
        if not future.cancelled() and (error := future.exception()):
            self._fail(error)

    def _receive(self, number: int, result: Any, seconds: float) -> None:
        jobs = self.jobs
        self.results[number] = result
        self.slowest = max(self.slowest, seconds)
        if number != PROBE:
            jobs.broken_shipments = 0
        self.due = monotonic() + max(jobs.patience, PATIENCE_FACTOR * self.slowest)
        self.news.put(None)

    def _fail(self, error: BaseException) -> None:
        """A process that dies breaks loky's pool, but the next shipment gets a new one."""
        jobs = self.jobs
        if not isinstance(error, BrokenExecutor):
            jobs.error = jobs.error or error
        elif not self.is_broken:
            jobs.broken_shipments += 1
            if jobs.broken_shipments >= MOST_BROKEN_SHIPMENTS:
                dying = RuntimeError("the worker processes keep dying, perhaps for lack of memory")
                dying.__cause__ = error
                jobs.error = dying
        self.is_broken = True
        self.news.put(None)


class _Call:
    """Unpickling this calls the function, and gives its result."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self.function, self.arguments = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self.function, self.arguments


def _private_copy(backend: Any) -> Any:
    """A backend holds its pool, and a helper that is late must not close that of the next user.

    `copy.copy` would lose the client and the settings of Dask's backend.
    """
    twin = object.__new__(type(backend))
    vars(twin).update(vars(backend))
    twin.nesting_level = 0  # or else joblib starts processes only from the main thread
    return twin
