"""Count what method="exact" proves in 10 s a graph, beside its peers. Run nothing else meanwhile.

Graphs are solved on all cores, one on each. A peer has a process of its own, killed at the limit.
"""

import multiprocessing
import os
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import highspy
import networkx as nx
import numpy as np
import topohub

import nx_diamond as nxd

from graphs import best_known, grid, real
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


if __name__ == "__main__":
    main(__doc__, diamonds, feedback, grids, networks)
