"""How many graphs method="exact" proves in 10 s each, beside its peers.

    python tests/benchmarks/exact.py GRAPHS [--only diamond fvs topohub] [--workers N]

GRAPHS is the folder with the PACE graphs and best_known.csv. Each peer runs in a process of its
own, which is killed at the limit. Exits with an error if a proven value is above the best known
one, differs from a published optimum, or differs from a peer's.
"""

import argparse
import multiprocessing
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import highspy
import networkx as nx
import numpy as np
import topohub

import nx_diamond as nxd

from graphs import best_known, real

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


ROWS = {
    "diamond": ("diamond", "unit", lazy_program),
    "fvs": ("feedback-vertex-set", "fvs", igraph_solver),
}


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


def compare(folder, row, known):
    problem, _, peer = ROWS[row]
    graph = real(folder, known["name"]).build("igraph")
    return *ours(graph, problem), killed_at_the_limit(peer, graph)


def pace(folder, row, pool):
    """Print one row of the table. Returns the graphs whose proven value is wrong."""
    table = best_known(folder, "pace")
    problem, column, peer = ROWS[row]
    proven, by_peer, wrong = 0, 0, []
    results = pool.map(partial(compare, folder, row), table)
    for known, (value, seconds, peer_value) in zip(table, results, strict=True):
        best = known[column]
        print(f"  {known['name']}: {value} in {seconds:.2f} s, peer {peer_value}, known {best}")
        proven += value is not None
        by_peer += peer_value is not None
        optimum = best if row == "fvs" and known["fvs_proven"] else peer_value
        if value is not None and (value > best or optimum not in (None, value)):
            wrong.append(f"{known['name']} ({problem})")
    print(f"{problem}: {proven} of {len(table)} proven; {peer.__name__}: {by_peer}", flush=True)
    return wrong


def solve_network(name):
    data = topohub.get(name)
    G = nx.MultiGraph()
    G.add_edges_from((edge["source"], edge["target"]) for edge in data["edges"])
    return ours(G, "diamond")


def networks(pool):
    data = Path(topohub.__file__).parent / "data"
    groups = "topozoo", "sndlib"
    names = [f"{group}/{file.stem}" for group in groups for file in (data / group).glob("*.json")]
    results = list(pool.map(solve_network, sorted(names)))
    times = [seconds for value, seconds in results if value is not None]
    print(f"topohub: {len(times)} of {len(names)} proven, the slowest in {max(times):.3f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder")
    parser.add_argument("--only", nargs="+", choices=[*ROWS, "topohub"], default=[*ROWS, "topohub"])
    parser.add_argument("--workers", type=int, default=1, help="at most one for each core")
    arguments = parser.parse_args()
    wrong = []
    with ProcessPoolExecutor(arguments.workers) as pool:
        for row in arguments.only:
            if row == "topohub":
                networks(pool)
            else:
                wrong += pace(arguments.folder, row, pool)
    if wrong:
        sys.exit(f"wrong optimum: {', '.join(wrong)}")


if __name__ == "__main__":
    main()
