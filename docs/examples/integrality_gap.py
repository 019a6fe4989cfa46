"""The integrality gap of LP (3) grows with log n, and the sparsity inequality (12) closes it.

Prints a table and draws a picture. It needs matplotlib. docs/paper.md explains both.
"""

import argparse
import math
import random
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import igraph
import networkx as nx
from matplotlib.figure import Figure

import nx_diamond as nxd

# The smallest cubic graphs of girth 6, 7, 8 and 10, in LCF notation.
CAGES = {
    "Heawood": (14, [5, -5], 7),
    "McGee": (24, [12, 7, -7], 8),
    "Tutte-Coxeter": (30, [-13, -9, 7, -7, 9, 13], 5),
    "Harries": (70, [-29, -19, -13, 13, 21, -27, 27, 33, -13, 13, 19, -21, -33, 29], 5),
}
P = 5  # the graphs of Proposition 5.10 have degree P + 1
MODULI = (7, 11, 13, 17, 29, 37, 61)
LARGEST_LP = 100  # nodes; beyond that the girth bounds the LP's value
MOST_SETS = 50_000  # where there are no more, all smaller sets are tried
NODES_TO_TRY = 20_000  # a small graph is solved in several orders, with this many nodes in all


def lps_graph(q):
    """The Lubotzky-Phillips-Sarnak graph X(5, q), for a prime q > 5.

    Its nodes are 2 × 2 matrices modulo q, up to a scalar. Its edges multiply them by the six
    quaternions of norm 5 with real part 1, written as such matrices.
    """
    x, y = next((x, y) for x, y in product(range(q), repeat=2) if (x * x + y * y + 1) % q == 0)
    quaternions = [v for v in product((-2, 0, 2), repeat=3) if 1 + sum(c * c for c in v) == P]
    generators = [
        (1 + i * x + k * y, j + k * x - i * y, -j + k * x - i * y, 1 - i * x - k * y)
        for i, j, k in quaternions
    ]
    matrices, edges = [(1, 0, 0, 1)], []
    number = {matrices[0]: 0}
    for u, (a, b, c, d) in enumerate(matrices):  # the list grows as we go
        for e, f, g, h in generators:
            entries = a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h
            scalar = pow(entries[0] % q or entries[1], -1, q)
            matrix = tuple(entry * scalar % q for entry in entries)
            if matrix not in number:
                number[matrix] = len(matrices)
                matrices.append(matrix)
            if u < number[matrix]:
                edges.append((u, number[matrix]))
    return igraph.Graph(edges)


@dataclass
class Point:
    """What is known of a regular graph with unit weights and girth 6 or more."""

    name: str
    n: int
    girth: int
    low: int  # the optimum is at least this,
    high: int  # and at most this
    lp: float  # the value of LP (3), or more
    lp_is_exact: bool
    sparsity: Fraction  # the value of the LP whose only row is (12)

    @property
    def gap(self):
        """The optimum ÷ the LP's value, or less."""
        return self.low / self.lp

    @property
    def is_exact(self):
        return self.lp_is_exact and self.low == self.high

    @property
    def closed_gap(self):
        """The optimum ÷ the value of LP (3) with (12) added, or more."""
        return self.high / float(self.sparsity)


def sparsity_bound(G, q):
    """The least Σx that (12) allows in a regular graph without cycles of length q or less."""
    density = Fraction(q + 1, q)
    return (G.ecount() - density * (G.vcount() - 1)) / (G.maxdegree() - density)


def smallest_set_found(G):
    rng, n = random.Random(0), G.vcount()
    orders = (rng.sample(range(n), n) for _ in range(1 + NODES_TO_TRY // n))
    return min(nxd.solve(G.permute_vertices(order), method="primal-dual").cost for order in orders)


def measure(name, G):
    n, girth = G.vcount(), int(G.girth())
    # Two paths of a diamond make a cycle, so it has 3/2 × girth edges or more, and one node fewer.
    lp = nxd.diamond_lp(G)[0] if n <= LARGEST_LP else n / (math.ceil(3 * girth / 2) - 1)
    low = math.ceil(sparsity_bound(G, q=girth - 1))
    high = smallest_set_found(G)
    while low < high and math.comb(n, low) <= MOST_SETS:
        if any(nxd.is_diamond_hitting_set(G, nodes) for nodes in combinations(range(n), low)):
            high = low
        else:
            low += 1
    return Point(name, n, girth, low, high, lp, n <= LARGEST_LP, sparsity_bound(G, q=5))


def print_table(points):
    print("| graph | n | girth | optimum | LP (3) | gap | gap with (12) |\n" + "|---" * 7 + "|")
    for p in points:
        optimum = p.low if p.low == p.high else f"{p.low} to {p.high}"
        lp = f"{p.lp:.2f}" if p.lp_is_exact else f"≤ {math.ceil(100 * p.lp) / 100:.2f}"
        gap = f"{p.gap:.2f}" if p.is_exact else f"≥ {math.floor(100 * p.gap + 1e-6) / 100:.2f}"
        closed = f"≤ {math.ceil(100 * p.closed_gap) / 100:.2f}"
        print(f"| {p.name} | {p.n} | {p.girth} | {optimum} | {lp} | {gap} | {closed} |")


def draw(points, path):
    figure = Figure(figsize=(8, 4.8), layout="constrained")
    axes = figure.subplots()
    series = [
        ("LP (3): exact", "o", "C0", [(p.n, p.gap) for p in points if p.is_exact]),
        ("LP (3): at least", "^", "C0", [(p.n, p.gap) for p in points if not p.is_exact]),
        ("LP (3) with (12): at most", "v", "C1", [(p.n, p.closed_gap) for p in points]),
    ]
    for label, marker, colour, places in series:
        axes.plot([n for n, _ in places], [y for _, y in places], marker, color=colour, label=label)
    for p in points:
        style = {"textcoords": "offset points", "ha": "center", "fontsize": 8}
        axes.annotate(p.name, (p.n, p.gap), (0, 7), **style)
    axes.axhline(1, color="grey", linewidth=0.8)
    axes.set(xscale="log", xlabel="nodes, n (log scale)", ylabel="optimum ÷ the LP's value")
    axes.set_title("The integrality gap on cages and Lubotzky-Phillips-Sarnak graphs")
    axes.margins(0.07)
    axes.legend(loc="upper left")
    figure.savefig(path, dpi=100)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", nargs="?", default=Path(__file__).with_suffix(".png"))
    parser.add_argument("--quick", action="store_true", help="only the smallest graphs")
    arguments = parser.parse_args()
    count = 1 if arguments.quick else None
    graphs = {name: nx.LCF_graph(*code) for name, code in list(CAGES.items())[:count]}
    points = [measure(name, igraph.Graph(list(G.edges))) for name, G in graphs.items()]
    points += [measure(f"X(5, {q})", lps_graph(q)) for q in MODULI[:count]]
    print_table(points)
    draw(points, arguments.picture)


if __name__ == "__main__":
    main()
