"""No worker holds up a run, be it dead, busy or without the package."""

import math
import sys
import threading
import time
from concurrent.futures import BrokenExecutor, Future

import joblib
import networkx as nx
import pytest
from joblib.parallel import ParallelBackendBase

import nx_diamond as nxd
from nx_diamond.core.parameters import current
from nx_diamond.core.pipeline.jobs import Executor, Task

from helpers import local_dask
from oracles import assert_sound

PARTS = nx.disjoint_union_all(nx.random_regular_graph(5, 100, seed) for seed in range(5))


class Piece:
    """Gives "owner" where it was made. Anywhere else, it gives the value of an expression."""

    def __init__(self, expression="'worker'"):
        self.expression = expression

    def __call__(self, _):
        return "owner"

    def __reduce__(self):
        return eval, (f"lambda budget: {self.expression}", {})


DYING = Piece("__import__('os')._exit(1)")


def run(executor, *pieces):
    merged = []
    executor.run([Task(piece, merged.append, is_piece=True) for piece in pieces], lambda: False)
    return merged


@pytest.fixture
def patient(tune):
    """On a loaded machine, the owner might otherwise be done before a process has started."""
    tune(least_patience=60)


class Stub(ParallelBackendBase):
    """Runs each call at once, on the copy that pickling made, unless a `fate` says otherwise."""

    supports_retrieve_callback = True

    def __init__(self, fate=lambda: "runs"):
        super().__init__()
        self.fate, self.futures = fate, []

    def effective_n_jobs(self, n_jobs):
        return 3

    def submit(self, func, callback=None):
        self.futures.append(future := Future())
        future.add_done_callback(callback)
        if (fate := self.fate()) == "runs":
            future.set_result(func())
        elif fate != "is lost":
            future.set_exception(fate)
        return future

    apply_async = submit

    def retrieve_result_callback(self, future):
        return future.result()


def test_lost_pieces_do_not_change_the_answer(tune):
    tune(least_patience=0.05)
    backend = Stub(lambda: "runs" if len(backend.futures) % 2 else "is lost")
    with joblib.parallel_config(backend):
        assert nxd.solve(PARTS, n_jobs=3) == nxd.solve(PARTS)
    assert {future.done() for future in backend.futures} == {False, True}


@pytest.mark.usefixtures("patient")
def test_the_owner_does_not_wait_beyond_the_deadline():
    backend, start = Stub(lambda: "is lost"), time.monotonic()
    with joblib.parallel_config(backend):
        assert_sound(PARTS, nxd.solve(PARTS, n_jobs=3, time_limit=1))
    assert backend.futures
    assert time.monotonic() - start < 30


def test_a_silent_backend_gets_one_small_call_a_round_until_it_answers(tune):
    tune(least_patience=0.3)
    backend = Stub(lambda: fate)
    with joblib.parallel_config(backend):
        executor = Executor(3, math.inf, current())

    def run_beside_a_pause():
        merged = []
        pause = Task(lambda _: time.sleep(0.3), lambda _: None)
        executor.run([pause, *[Task(Piece(), merged.append, is_piece=True)] * 5], lambda: False)
        return merged, len(backend.futures)

    fate = "is lost"
    assert run_beside_a_pause() == (["owner"] * 5, 3)
    assert run_beside_a_pause() == (["owner"] * 5, 3 + 1)
    fate = "runs"
    assert run_beside_a_pause() == (["worker"] * 5, 3 + 1 + 1 + 5)


def test_a_backend_that_never_starts_holds_up_no_call(tune):
    class Stuck(Stub):
        def configure(self, *_, **__):
            released.wait(60)

    tune(least_patience=0.05)
    released, start = threading.Event(), time.monotonic()
    try:
        with joblib.parallel_config(Stuck()):
            assert nxd.solve(PARTS, n_jobs=-1) == nxd.solve(PARTS)
            assert Executor(-1, time.monotonic() + 0.2, current()).count == 1
    finally:
        released.set()
    assert time.monotonic() - start < 30


@pytest.mark.usefixtures("patient")
def test_a_backend_is_configured_before_it_is_asked_for_its_size():
    class LikeRay(Stub):
        def configure(self, *_, **__):
            self.cluster_size = 5
            return self.cluster_size

        def effective_n_jobs(self, n_jobs):
            return self.cluster_size

    with joblib.parallel_config(LikeRay()):
        assert Executor(-1, math.inf, current()).count == 5
        assert run(Executor(-1, math.inf, current()), Piece(), Piece()) == ["worker"] * 2


@pytest.mark.usefixtures("patient")
def test_processes_that_keep_dying_end_the_call_with_its_best_set():
    with (
        joblib.parallel_config(Stub(BrokenExecutor)),
        pytest.raises(RuntimeError, match="keep dying") as caught,
    ):
        nxd.solve(PARTS, n_jobs=3, time_limit=60)
    assert_sound(PARTS, caught.value.solution)


@pytest.mark.usefixtures("patient")
def test_the_piece_of_a_loky_process_that_dies_runs_again():
    with joblib.parallel_config("loky"):
        executor = Executor(2, math.inf, current())
    assert run(executor, DYING, DYING) == ["owner"] * 2
    executor.remote.is_silent = False  # so that the owner waits for the new processes
    assert run(executor, Piece(), Piece()) == ["worker"] * 2


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_piece_of_a_killed_process_of_multiprocessing_runs_again():
    with joblib.parallel_config("multiprocessing"):
        executor = Executor(2, math.inf, current())
    assert run(executor, DYING, Piece())[0] == "owner"


@pytest.fixture(scope="module")
def cluster():
    with local_dask(scheduler_kwargs={"allowed_failures": 0}) as client:
        yield client


@pytest.mark.usefixtures("patient")
def test_a_dask_worker_without_the_package_is_named_as_the_cause(cluster):
    def hide():
        sys.hidden = {name: sys.modules[name] for name in list(sys.modules) if "nx_diamond" in name}
        for name in sys.hidden:
            del sys.modules[name]
        sys.modules["nx_diamond"] = None

    def restore():
        del sys.modules["nx_diamond"]
        sys.modules.update(sys.hidden)

    cluster.run(hide)
    try:
        with joblib.parallel_config("dask"), pytest.raises(ImportError, match="nx_d") as caught:
            nxd.solve(PARTS, n_jobs=-1)
    finally:
        cluster.run(restore)
    assert_sound(PARTS, caught.value.solution)
    assert "Dask" in caught.value.__notes__[0]


def test_a_busy_dask_cluster_holds_up_no_call(cluster):
    from dask.distributed import Event

    started, released = [Event(), Event()], Event()
    blockers = cluster.map(lambda event: (event.set(), released.wait(60)), started)
    try:
        assert all(event.wait(60) for event in started)
        with joblib.parallel_config("dask"):
            assert nxd.solve(PARTS, n_jobs=-1) == nxd.solve(PARTS)
        assert not any(blocker.done() for blocker in blockers)
    finally:
        released.set()


@pytest.mark.usefixtures("patient", "cluster")
def test_a_dask_task_that_fails_for_good_raises_its_error():
    from dask.distributed import KilledWorker

    with joblib.parallel_config("dask"), pytest.raises(KilledWorker):
        run(Executor(-1, math.inf, current()), DYING, Piece())
