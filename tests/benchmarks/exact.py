"""Count what method="exact" proves in 10 s a graph, beside its peers. Run nothing else meanwhile.

Graphs are solved on all cores, one on each. A peer has a process of its own, killed at the limit.
The parts `two_jobs` and `many_jobs` measure what several jobs gain on one proof.
"""

import heapq
import multiprocessing
import os
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from unittest import mock

import highspy
import joblib
import networkx as nx
import numpy as np
import topohub

import nx_diamond as nxd
from nx_diamond.core.pipeline.jobs import Executor
from nx_diamond.core.pipeline.proving import Proving

from graphs import best_known, dense_random, grid, real, sparse_random
from report import main, row

SECONDS = 10


def lazy_program(graph):
    """An integer program that adds disjoint diamonds that its answer misses, and solves again."""
    size = graph.vcount()
    solver = highspy.Highs()
    for option, value in ("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0):
        solver.setOptionValue(option, value)
    for _ in range(size):
        solver.addBinary(obj=1)
    graph.vs["id"] = range(size)
    chosen = []
    while diamonds := list(disjoint_diamonds(graph, chosen)):
        for nodes in diamonds:
            solver.addRow(1, highspy.kHighsInf, len(nodes), nodes, np.ones(len(nodes)))
        solver.run()
        chosen = np.flatnonzero(np.round(solver.getSolution().col_value)).tolist()
    return len(chosen)


def disjoint_diamonds(graph, removed):
    rest = graph.copy()
    rest.delete_vertices(removed)
    while paths := nxd.find_diamond(rest):
        vertices = sorted({vertex for path in paths for vertex in path})
        yield np.array(rest.vs[vertices]["id"], np.int32)
        rest.delete_vertices(vertices)


def igraph_solver(graph):
    return len(graph.feedback_vertex_set())


def ours(graph, problem):
    """The proven optimum or None, and the seconds."""
    start = time.perf_counter()
    solution = nxd.solve(graph, method="exact", problem=problem, time_limit=SECONDS)
    return solution.cost if solution.optimal else None, time.perf_counter() - start


def killed_at_the_limit(peer, graph):
    """The peer's optimum, or None."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=answer, args=(peer, graph, sender))
    process.start()
    sender.close()
    try:
        receiver.recv()
        return receiver.recv() if receiver.poll(SECONDS) else None
    finally:
        process.kill()
        process.join()


def answer(peer, graph, sender):
    sender.send("started")  # the imports are not timed
    sender.send(peer(graph))


def compare(folder, problem, peer, known):
    graph = real(folder, known["name"]).build("igraph")
    return ours(graph, problem)[0], killed_at_the_limit(peer, graph)


def pace(folder, problem, column, peer):
    """The count for us and for the peer. A value must agree with all else that is known."""
    table = best_known("pace")
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(partial(compare, folder, problem, peer), table))
    for known, (value, peer_value) in zip(table, results, strict=True):
        optimum = known[column] if known.get(f"{column}_proven") else peer_value
        if value is not None:
            assert value <= known[column], f"not the optimum of {known['name']}"
            assert optimum in (None, value), f"not the optimum of {known['name']}"
    return (len(values) - values.count(None) for values in zip(*results, strict=True))


def diamonds(folder):
    measured = "{} (a lazy integer program on HiGHS: {})".format(
        *pace(folder, "diamond", "unit", lazy_program)
    )
    row("diamonds: proven", "100 PACE graphs", measured)


def feedback(folder):
    measured = "{} (igraph: {})".format(*pace(folder, "feedback-vertex-set", "fvs", igraph_solver))
    row("feedback vertex set: proven", "100 PACE graphs", measured)


def grids(_folder):
    for side in 12, 14, 16:
        graph = grid(2 * side * (side - 1)).shuffled().build("igraph")
        value, seconds = ours(graph, "feedback-vertex-set")
        measured = "not proven" if value is None else f"{value}, in {seconds:.2f} s"
        row("feedback vertex set: proven", f"{side} × {side} grid", measured)


def solve_network(name):
    data = topohub.get(name)
    G = nx.MultiGraph()
    G.add_edges_from((edge["source"], edge["target"]) for edge in data["edges"])
    return ours(G, "diamond")


def networks(_folder):
    data = Path(topohub.__file__).parent / "data"
    groups = "topozoo", "sndlib"
    names = [f"{group}/{file.stem}" for group in groups for file in (data / group).glob("*.json")]
    times = [seconds for value, seconds in map(solve_network, names) if value is not None]
    case = f"{len(names)} networks of the Topology Zoo and SNDlib"
    measured = f"{len(times)}, the slowest in {max(times):.2f} s"
    row("diamonds: proven", case, measured)


def long_proofs(folder):
    """Graphs of different kinds that the search proves in 5 to 60 s."""
    feedback = "feedback-vertex-set"
    return {
        "pace-074, with 10,670 nodes": (real(folder, "pace-074"), "diamond"),
        "pace-081, rich in triangles": (real(folder, "pace-081"), "diamond"),
        "a dense random graph": (dense_random(64, 0.25), "diamond"),
        "a sparse random graph, feedback vertex set": (sparse_random(165, 7), feedback),
        "a dense random graph, vertex cover": (dense_random(165, 0.12), "vertex-cover"),
    }


def prove(instance, problem, **options):
    """The set and the seconds, without a time limit."""
    graph, start = instance.build("igraph"), time.perf_counter()
    solution = nxd.solve(graph, instance.weight, "exact", problem=problem, **options)
    assert solution.optimal
    return solution.nodes, time.perf_counter() - start


def two_jobs(folder):
    """Each run on loky starts its processes anew."""
    for case, (instance, problem) in long_proofs(folder).items():
        nodes, alone = prove(instance, problem, n_jobs=1)
        ratios = []
        for backend in "threading", "loky":
            with joblib.parallel_config(backend):
                same_nodes, seconds = prove(instance, problem, n_jobs=2)
            joblib.externals.loky.get_reusable_executor().shutdown()
            assert same_nodes == nodes
            ratios.append(f"{backend} {seconds / alone:.2f}")
        row("a proof: time on two jobs ÷ one", case, f"{', '.join(ratios)} (of {alone:.1f} s)")


def many_jobs(folder):
    """What the splitting costs one job, and what it would gain many, from the tasks' work."""
    run = Executor.run

    def run_and_count(executor, tasks, is_settled):
        batches.append(works := [])
        counted = [task._replace(run=partial(count_work, task.run, works)) for task in tasks]
        return run(executor, counted, is_settled)

    for case, (instance, problem) in long_proofs(folder).items():
        batches = []
        with mock.patch.object(Executor, "run", run_and_count):
            split = prove(instance, problem, n_jobs=1)[1]
        with mock.patch.object(Proving, "_divisible", return_value=None):
            whole = prove(instance, problem, n_jobs=1)[1]
        row("a proof: time on one job ÷ without splitting", case, f"{split / whole:.2f}")
        work = {jobs: sum(busiest(each, jobs) for each in batches) for jobs in (1, 16, 64)}
        measured = f"{work[1] / work[16]:.1f} and {work[1] / work[64]:.1f} (of {split:.1f} s)"
        row("a proof: counted speed-up on 16 and 64 jobs", case, measured)


def count_work(run, works, budget):
    result = run(budget)
    works.append(budget.spent)
    return result


def busiest(works, jobs):
    """The most work that any job gets, if each task in turn goes to the first job that is free."""
    loads = [0] * jobs
    for work in works:
        heapq.heapreplace(loads, loads[0] + work)
    return max(loads)


if __name__ == "__main__":
    main(__doc__, diamonds, feedback, grids, networks, two_jobs, many_jobs)
