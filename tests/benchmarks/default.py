"""Measure method="auto", and print its table of docs/benchmarks.md. Run nothing else meanwhile."""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache, partial
from statistics import geometric_mean

import igraph
import networkx as nx
import numpy as np

import nx_diamond as nxd

import graphs
from graphs import LARGEST, SMALL_EDGES
from measure import block_pass, peak_extra_bytes, seconds
from report import main, row
from scaling import growth_rows, memory_rows

COLUMNS = ("unit", "weighted")
GREEDY_SECONDS = 3


def solve(folder, best, column, **options):
    """The cost and the bound ÷ the best known value, and the cost itself."""
    instance = graphs.real(folder, best["name"], column == "weighted")
    solution = nxd.solve(instance.build("igraph"), instance.weight, **options)
    assert solution.lower_bound <= best[column], f"false bound on {best['name']}"
    return solution.cost / best[column], solution.lower_bound / best[column], solution.cost


def greedy(G):
    """The peer: remove the busiest node of each bad block, and repeat. None if it is too slow."""
    G, cost, deadline = G.copy(), 0, time.monotonic() + GREEDY_SECONDS
    while time.monotonic() < deadline:
        blocks = (G.subgraph(block) for block in nx.biconnected_components(G) if len(block) > 1)
        busiest = {
            max(block, key=lambda node, b=block: b.degree(node) / G.nodes[node].get("weight", 1))
            for block in blocks
            if block.size() > len(block)
        }
        if not busiest:
            return cost
        cost += sum(G.nodes[node].get("weight", 1) for node in busiest)
        G.remove_nodes_from(busiest)
    return None


def pace(folder):
    table = graphs.best_known("pace")
    for column in COLUMNS:
        ours = {best["name"]: solve(folder, best, column) for best in table}
        mean = geometric_mean(cost for cost, _, _ in ours.values())
        row("mean cost", f"100 PACE graphs, {column}", f"{mean:.4f}")
        small = [ours[best["name"]][1] for best in table if best["edges"] <= SMALL_EDGES]
        case = f"{len(small)} small PACE graphs, {column}"
        row("mean bound", case, f"{geometric_mean(small):.3f}")
        beaten = [f"{name[5:]}: {cost}" for name, (ratio, _, cost) in ours.items() if ratio < 1]
        row("best known values beaten", f"PACE, {column}", ", ".join(beaten) or "none")


def peer(folder):
    for column in COLUMNS:
        pairs = []
        for best in graphs.best_known():
            instance = graphs.real(folder, best["name"], column == "weighted")
            if best["edges"] < 10_000 and (cost := greedy(instance.build("networkx"))) is not None:
                pairs.append((cost / best[column], solve(folder, best, column)[0]))
        theirs, ours = map(geometric_mean, zip(*pairs, strict=True))
        case = f"the {len(pairs)} graphs where it finishes, {column}"
        row("mean cost, greedy loop / ours", case, f"{theirs:.3f} / {ours:.4f}")


def _networks(folder, figure, groups, **options):
    for group in groups:
        for best in graphs.best_known(group):
            found = [solve(folder, best, column, **options) for column in COLUMNS]
            cells = (f"{cost:.4f} ({value}; bound {bound:.3f})" for cost, bound, value in found)
            row(f"{figure}, unit / weighted", best["name"], " / ".join(cells))


def networks(folder):
    _networks(folder, "cost", ["structured", "random"])


def five_seconds(folder):
    _networks(folder, "cost at 5 s", ["structured", "random"], time_limit=5)


def thirty_seconds(folder):
    _networks(folder, "cost at 30 s", ["structured"], time_limit=30)


def bounds(folder):
    small = [best for best in graphs.best_known("pace") if best["edges"] <= SMALL_EDGES]
    mean = geometric_mean(solve(folder, best, "unit", time_limit=5)[1] for best in small)
    row("mean bound at 5 s", f"{len(small)} small PACE graphs, unit", f"{mean:.3f}")


def roads(folder):
    """The bound ÷ the cost, on graphs that have no best known value."""
    one = graphs.real(folder, "dimacs9-NY")
    for count in 2, 4:
        instance = one.copies(count)
        G = instance.shuffled().build("igraph")
        found = (nxd.solve(G, weights) for weights in (None, graphs.formula(instance.size)))
        row("bound ÷ cost", f"{count} copies of dimacs9-NY", _tightness(found))
    for name in "dimacs9-NY", "gridkit-eupowergrid", "oregon2_010526":
        G = graphs.real(folder, name).build("igraph")
        found = (nxd.solve(G, each, remove="edges") for each in (None, graphs.formula(G.ecount())))
        row("bound ÷ cost", f"{name}, removing edges", _tightness(found))


def half_time(folder):
    for name in LARGEST:
        found = []
        for column in COLUMNS:
            instance = graphs.real(folder, name, column == "weighted")
            call = partial(nxd.solve, instance.build("igraph"), instance.weight)
            found.append(call(time_limit=seconds(call, rounds=1)[0] / 2))
        row("bound ÷ cost", f"{name}, in half the default's time", _tightness(found))


def _tightness(solutions):
    return " / ".join(f"{each.lower_bound / each.cost:.3f}" for each in solutions)


def traps(_folder):
    for name, make in graphs.TRAPS.items():
        instance, known = make()
        solution = nxd.solve(instance.shuffled().build("igraph"), instance.weight)
        assert solution.lower_bound <= known, f"false bound on {name}"
        row(
            "cost and bound",
            name,
            f"{solution.cost / known:.4f}, {solution.lower_bound / known:.3f}",
        )


def initial(folder):
    """One edge in a thousand gets a new end, at random."""
    for name in LARGEST:
        for column in COLUMNS:
            instance, rng = (
                graphs.real(folder, name, column == "weighted"),
                np.random.default_rng(2),
            )
            old = nxd.solve(instance.build("igraph"), instance.weight).nodes
            edges = instance.edges.copy()
            moved = rng.choice(len(edges), len(edges) // 1000, replace=False)
            edges[moved, 1] = (
                edges[moved, 0] + rng.integers(1, instance.size, len(moved))
            ) % instance.size
            G, cells = replace(instance, edges=edges).build("igraph"), []
            for start in None, old:
                began = time.perf_counter()
                new = nxd.solve(G, instance.weight, initial=start)
                taken, changed = time.perf_counter() - began, len(new.nodes ^ old) / len(old)
                cells.append(f"{new.cost:,}, {taken:.1f} s, {changed:.1%}")
            row(
                "cost, time and change, afresh / with `initial`",
                f"{name}, {column}",
                " / ".join(cells),
            )


def speed(folder):
    for name in LARGEST:
        for column in COLUMNS:
            instance = graphs.real(folder, name, column == "weighted")
            G = instance.build("networkx")
            call = partial(nxd.diamond_hitting_set, G, instance.weight)
            ours, peer = seconds(call, partial(block_pass, G), rounds=3)
            measured = f"{ours / peer:.2f} ({ours:.2f} s ÷ {peer:.2f} s)"
            row("time ÷ one block pass", f"{name}, {column}", measured)
    G = nx.karate_club_graph()
    ours, peer = seconds(partial(nxd.diamond_hitting_set, G), partial(block_pass, G), rounds=200)
    row(
        "time",
        "karate club",
        f"{1e3 * ours:.1f} ms ({ours / peer:.0f} × the peer)",
    )
    times = []
    for best in graphs.best_known("pace"):
        if best["edges"] <= SMALL_EDGES:
            G = graphs.real(folder, best["name"]).build("networkx")
            times.append(seconds(partial(nxd.solve, G), partial(block_pass, G), rounds=3))
    ours, peer = max(times)
    measured = f"{ours:.3f} s ({ours / peer:.0f} × the peer)"
    row("time", "the slowest small PACE graph", measured)


def limits(folder):
    """How much of its allowance a call takes: the limit plus 10%, and one call of the engine."""
    for name in "pace-079", *LARGEST:
        G = graphs.real(folder, name).build("igraph")
        (engine,) = seconds(partial(nxd.solve, G, method="primal-dual"), rounds=3)
        shares = [
            seconds(partial(nxd.solve, G, time_limit=limit), rounds=1)[0] / (1.1 * limit + engine)
            for limit in (0.1, 0.3, 0.6, 1, 2, 4)
        ]
        row("time ÷ allowance, limits of 0.1 to 4 s", name, f"at most {max(shares):.2f}")


@cache
def _graph(folder, name):
    return graphs.real(folder, name).build("igraph")


def _solve_large(folder, name, n_jobs=1):
    return nxd.solve(_graph(folder, name), n_jobs=n_jobs).nodes


def jobs(folder):
    """The peer is what the machine's second core gains for two calls in two processes."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(2, context) as pool:
        for name in LARGEST:
            solve_it = partial(_solve_large, folder, name)
            calls = solve_it, partial(solve_it, 2), lambda f=solve_it: list(pool.map(f, (1, 1)))
            alone, together, _ = (call() for call in calls)  # each process now has its graph
            assert alone == together, "the set depends on n_jobs"
            one, two, pair = seconds(*calls, rounds=3)
            measured = f"{pair / two / 2:.2f} ({one / two:.2f} × ÷ {2 * one / pair:.2f} ×)"
            row("gain of n_jobs=2 ÷ that of two processes", name, measured)


def growth(_folder):
    growth_rows("auto", rounds=1)


def dense(_folder):
    """Each graph has about a million edges."""
    grid = graphs.grid(1_000_000).build("igraph")
    for size, density in (1414, 1), (2000, 0.5), (4472, 0.1):
        G = graphs.dense_random(size, density).build("igraph")
        ours, peer = seconds(partial(nxd.solve, G), partial(nxd.solve, grid), rounds=1)
        measured = f"{ours / peer:.2f} ({ours:.2f} s ÷ {peer:.2f} s)"
        row("time ÷ a grid of as many edges", f"G({size:,}, {density})", measured)


def memory(_folder):
    memory_rows("auto")


def edge_memory(_folder):
    G = graphs.streets(1_000_000).build("igraph")
    extra = peak_extra_bytes(partial(nxd.solve, G, remove="edges")) / G.ecount()
    row("extra bytes an edge, removing edges", "a million edges, like roads", f"{extra:.0f}")


if __name__ == "__main__":
    nxd.solve(igraph.Graph.Famous("Zachary"))  # so that no time includes an import
    quality = pace, peer, networks, five_seconds, thirty_seconds, bounds, roads, traps
    main(
        __doc__,
        *quality,
        half_time,
        initial,
        speed,
        limits,
        jobs,
        growth,
        dense,
        memory,
        edge_memory,
    )
