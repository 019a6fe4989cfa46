"""Ways to measure a call. Memory needs Linux and glibc."""

import ctypes
import gc
import re
import signal
import statistics
import time
from itertools import pairwise
from pathlib import Path

import igraph
import networkx as nx


def block_pass(G):
    """The peer: what a user needs merely to check an answer."""
    if isinstance(G, igraph.Graph):
        return G.biconnected_components()
    return list(nx.biconnected_components(G))


def seconds(*calls, rounds=5):
    """Each call's median time. They take turns, so that a slow spell of the machine hits all."""
    times = [[] for _ in calls]
    for _ in range(rounds):
        for call, record in zip(calls, times, strict=True):
            start = time.perf_counter()
            result = call()
            record.append(time.perf_counter() - start)
            del result  # freeing it is not the call's work
    return [statistics.median(record) for record in times]


def peak_extra_bytes(call):
    """How far a call lifts the resident memory, once freed memory has gone back to the system."""
    gc.collect()
    ctypes.CDLL("libc.so.6").malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _status("VmRSS")
    call()
    return _status("VmHWM") - before


def _status(field):
    return 1024 * int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1])


def longest_deaf_spell(call):
    """The longest time for which a call keeps a signal, such as Ctrl-C, waiting."""
    heard = [time.perf_counter()]
    previous = signal.signal(signal.SIGALRM, lambda *_: heard.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    try:
        call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    return max(after - before for before, after in pairwise([*heard, time.perf_counter()]))
