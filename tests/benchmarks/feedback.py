"""Measure feedback vertex set. Run nothing else meanwhile."""

from statistics import geometric_mean

import nx_diamond as nxd

import graphs
from report import main, row


def solve(folder, best, **options):
    """The cost and the bound ÷ the best known value."""
    G = graphs.real(folder, best["name"]).build("igraph")
    solution = nxd.solve(G, problem="feedback-vertex-set", **options)
    assert solution.lower_bound <= best["fvs"], f"false bound on {best['name']}"
    assert solution.cost >= best["fvs"] or not best["fvs_proven"]
    return solution.cost / best["fvs"], solution.lower_bound / best["fvs"]


def pace(folder):
    mean = geometric_mean(solve(folder, best)[0] for best in graphs.best_known("pace"))
    row("mean cost", "100 PACE graphs", f"{mean:.4f}")


def optima(folder):
    proven = [best for best in graphs.best_known("pace") if best["fvs_proven"]]
    missed = [best["name"] for best in proven if solve(folder, best, time_limit=1)[0] > 1]
    measured = f"{len(proven) - len(missed)} (missed: {', '.join(missed) or 'none'})"
    row("proven optima reached at 1 s", f"{len(proven)} PACE graphs", measured)


def networks(folder):
    for best in graphs.best_known("structured") + graphs.best_known("random"):
        found = solve(folder, best), solve(folder, best, time_limit=5)
        cells = (f"{cost:.4f}, {bound:.2f}" for cost, bound in found)
        row("cost and bound, by default / at 5 s", best["name"], " / ".join(cells))


if __name__ == "__main__":
    main(__doc__, pace, optima, networks)
