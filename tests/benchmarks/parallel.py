"""Measure what worker processes gain on one large component. Run nothing else meanwhile."""

import pickle
import time
from contextlib import contextmanager
from unittest import mock

import joblib
import numpy as np
import psutil

import nx_diamond as nxd
from nx_diamond.core.pipeline.jobs import Executor

import graphs
from graphs import LARGEST
from report import main, row

SECONDS, MANY_JOBS = 40, 16


def _weighted(folder, name):
    return graphs.real(folder, name, weighted=True).build("igraph")


def two_processes(folder):
    for name in LARGEST:
        G = _weighted(folder, name)
        alone = nxd.solve(G, "weight", time_limit=SECONDS)
        with joblib.parallel_config("loky"):
            start = time.perf_counter()
            both = nxd.solve(G, "weight", gap=alone.gap, time_limit=2 * SECONDS, n_jobs=2)
            taken = time.perf_counter() - start
        measured = f"{taken / SECONDS:.2f} (gap {both.gap:.4f} against {alone.gap:.4f})"
        row(f"time for two processes to reach the gap of one job's {SECONDS} s", name, measured)


@contextmanager
def _watched(rounds):
    """Note the rounds whose work is mostly in pieces.

    Each has the processor seconds of this thread, this process and the workers, and the bytes sent.
    """

    def seconds():
        workers = psutil.Process().children(recursive=True)
        theirs = sum(sum(each.cpu_times()[:2]) for each in workers)
        return np.array([time.thread_time(), time.process_time(), theirs])

    def run(executor, tasks, is_settled):
        nonlocal before
        is_over, after = plain(executor, tasks, is_settled), seconds()
        pieces = [task for task in tasks if task.is_piece]
        if not is_over and sum(task.work for task in pieces) > sum(task.work for task in tasks) / 2:
            rounds.append([*(after - before), sum(len(pickle.dumps(task.run)) for task in pieces)])
        before = seconds()
        return is_over

    plain, before = Executor.run, seconds()
    with mock.patch.object(Executor, "run", run):
        yield


def owner(folder):
    """Processor time is counted, so the jobs may take turns on fewer cores."""
    for name in LARGEST:
        G, rounds = _weighted(folder, name), []
        with joblib.parallel_config("loky"), _watched(rounds):
            nxd.solve(G, "weight", time_limit=3 * SECONDS, n_jobs=MANY_JOBS)
        serial, own, workers, sent = np.mean(rounds[1:], axis=0)  # the first starts the processes
        case, total = f"{name}, {MANY_JOBS} jobs, {len(rounds) - 1} rounds", own + workers
        measured = f"{own / total:.1%} ({serial / total:.1%} for cutting, sending and merging)"
        row("the owner's share of the work", case, measured)
        row("bytes sent a round", case, f"{sent / 1e6:.1f} MB")


if __name__ == "__main__":
    main(__doc__, two_processes, owner)
