"""Measure method="auto", and print its table of docs/benchmarks.md. Run nothing else meanwhile."""

import time
from functools import partial
from statistics import geometric_mean

import igraph
import networkx as nx

import nx_diamond as nxd

import graphs
from graphs import LARGEST, SMALL_EDGES
from measure import block_pass, seconds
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
    table = graphs.best_known(folder, "pace")
    for column, must, goal in ("unit", "≤ 1.005", "1.001"), ("weighted", "≤ 1.010", "1.002"):
        ours = {best["name"]: solve(folder, best, column) for best in table}
        mean = geometric_mean(cost for cost, _, _ in ours.values())
        row("mean cost", f"100 PACE graphs, {column}", f"{mean:.4f}", must, goal)
        small = [ours[best["name"]][1] for best in table if best["edges"] <= SMALL_EDGES]
        case = f"{len(small)} small PACE graphs, {column}"
        bars = ("≥ 0.68", "0.80") if column == "unit" else ()
        row("mean bound", case, f"{geometric_mean(small):.3f}", *bars)
        beaten = [f"{name[5:]}: {cost}" for name, (ratio, _, cost) in ours.items() if ratio < 1]
        row("best known values beaten", f"PACE, {column}", ", ".join(beaten) or "none")


def peer(folder):
    for column in COLUMNS:
        pairs = []
        for best in graphs.best_known(folder):
            instance = graphs.real(folder, best["name"], column == "weighted")
            if best["edges"] < 10_000 and (cost := greedy(instance.build("networkx"))) is not None:
                pairs.append((cost / best[column], solve(folder, best, column)[0]))
        theirs, ours = map(geometric_mean, zip(*pairs, strict=True))
        case = f"the {len(pairs)} graphs where it finishes, {column}"
        row("mean cost, greedy loop / ours", case, f"{theirs:.3f} / {ours:.4f}")


def _networks(folder, figure, must, goal, **options):
    for best in graphs.best_known(folder, "networks"):
        found = [solve(folder, best, column, **options) for column in COLUMNS]
        cells = (f"{cost:.4f} ({value}; bound {bound:.2f})" for cost, bound, value in found)
        row(figure, best["name"], " / ".join(cells), must, goal)


def networks(folder):
    _networks(folder, "cost, unit / weighted", "≤ 1.03", "1.01")


def five_seconds(folder):
    _networks(folder, "cost at 5 s, unit / weighted", "", "< 1", time_limit=5)


def thirty_seconds(folder):
    _networks(folder, "cost at 30 s, unit / weighted", "≤ 1.003", "", time_limit=30)


def bounds(folder):
    small = [best for best in graphs.best_known(folder, "pace") if best["edges"] <= SMALL_EDGES]
    mean = geometric_mean(solve(folder, best, "unit", time_limit=5)[1] for best in small)
    row(
        "mean bound at 5 s",
        f"{len(small)} small PACE graphs, unit",
        f"{mean:.3f}",
        "≥ 0.85",
        "0.92",
    )


def speed(folder):
    for name in LARGEST:
        for column in COLUMNS:
            instance = graphs.real(folder, name, column == "weighted")
            G = instance.build("networkx")
            call = partial(nxd.diamond_hitting_set, G, instance.weight)
            ours, peer = seconds(call, partial(block_pass, G), rounds=3)
            measured = f"{ours / peer:.2f} ({ours:.2f} s ÷ {peer:.2f} s)"
            row("time ÷ one block pass", f"{name}, {column}", measured, "≤ 4", "2")
    G = nx.karate_club_graph()
    ours, peer = seconds(partial(nxd.diamond_hitting_set, G), partial(block_pass, G), rounds=200)
    row(
        "time",
        "karate club",
        f"{1e3 * ours:.1f} ms ({ours / peer:.0f} × the peer)",
        "≤ 20 ms",
        "3 ms",
    )
    times = []
    for best in graphs.best_known(folder, "pace"):
        if best["edges"] <= SMALL_EDGES:
            G = graphs.real(folder, best["name"]).build("networkx")
            times.append(seconds(partial(nxd.solve, G), partial(block_pass, G), rounds=3))
    ours, peer = max(times)
    measured = f"{ours:.3f} s ({ours / peer:.0f} × the peer)"
    row("time", "the slowest small PACE graph", measured, "≤ 0.5 s", "0.1 s")


def limits(folder):
    """How much of its allowance a call takes: the limit plus 10%, and one call of the engine."""
    for name in "pace-079", *LARGEST:
        G = graphs.real(folder, name).build("igraph")
        (engine,) = seconds(partial(nxd.solve, G, method="primal-dual"), rounds=3)
        shares = [
            seconds(partial(nxd.solve, G, time_limit=limit), rounds=1)[0] / (1.1 * limit + engine)
            for limit in (0.1, 0.3, 0.6, 1, 2, 4)
        ]
        row("time ÷ allowance, limits of 0.1 to 4 s", name, f"at most {max(shares):.2f}", "≤ 1")


def jobs(folder):
    for name in LARGEST:
        G = graphs.real(folder, name).build("networkx")
        found = []
        calls = [lambda n=n, G=G, found=found: found.append(nxd.solve(G, n_jobs=n)) for n in (1, 2)]
        one, two = seconds(*calls, rounds=3)
        assert len(set(found)) == 1, "the set depends on n_jobs"
        measured = f"{one / two:.2f} × ({two:.2f} s)"
        row("speed-up of n_jobs=2, to the same set", name, measured, "≥ 1", "1.7 ×")


def growth(_folder):
    growth_rows("auto", rounds=1)


def memory(_folder):
    memory_rows("auto", ["igraph"], "≤ 500", "200")


if __name__ == "__main__":
    nxd.solve(igraph.Graph.Famous("Zachary"))  # so that no time includes an import
    quality = pace, peer, networks, five_seconds, thirty_seconds, bounds
    main(__doc__, *quality, speed, limits, jobs, growth, memory)
