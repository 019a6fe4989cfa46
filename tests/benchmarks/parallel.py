"""Measure what worker processes gain on one large component. Run nothing else meanwhile."""

import pickle
import time
from contextlib import contextmanager
from statistics import mean
from unittest import mock

import joblib
import psutil

import nx_diamond as nxd
from nx_diamond.core.pipeline.jobs import Executor

import graphs
from graphs import LARGEST
from report import main, row

SECONDS = 40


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
    """Note each round's processor seconds in this process and in the workers, and its pieces."""

    def seconds():
        workers = psutil.Process().children(recursive=True)
        return time.process_time(), sum(sum(each.cpu_times()[:2]) for each in workers)

    def run(executor, tasks, is_settled):
        nonlocal before
        result, after = plain(executor, tasks, is_settled), seconds()
        pieces = [task for task in tasks if task.is_piece]
        if sum(task.work for task in pieces) > sum(task.work for task in tasks) / 2:
            sent = sum(len(pickle.dumps(task.run)) for task in pieces)
            rounds.append((after[0] - before[0], after[1] - before[1], sent))
        before = seconds()
        return result

    plain, before = Executor.run, seconds()
    with mock.patch.object(Executor, "run", run):
        yield


def owner(folder):
    """Over the rounds whose work is mostly in pieces. The owner's time includes the residents'."""
    for name in LARGEST:
        G, rounds = _weighted(folder, name), []
        with joblib.parallel_config("loky"), _watched(rounds):
            nxd.solve(G, "weight", time_limit=SECONDS, n_jobs=2)
        own, workers, sent = zip(*rounds, strict=True)
        share = sum(own) / (sum(own) + sum(workers))
        row("the owner's share of the work", name, f"{share:.1%} ({len(rounds)} rounds)")
        row("bytes sent a round", name, f"{mean(sent) / 1e6:.1f} MB")


if __name__ == "__main__":
    main(__doc__, two_processes, owner)
