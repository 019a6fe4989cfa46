"""What each parameter of the core is worth: switch it off, or halve and double it.

A row has the mean change of the cost, the bound and the processor time, and in brackets the case
whose cost or bound moved the most. The first row only changes the seed, and so shows the noise.
A case is a graph of best_known.csv, or one of the traps and hard covers of graphs.py.
"""

import argparse
import time
from dataclasses import asdict
from statistics import geometric_mean

import nx_diamond as nxd
from nx_diamond.core import parameters

import graphs

CASES = [
    *["pace-079", "pace-089:weighted", "opsahl-powergrid", "gridkit-eupowergrid:weighted"],
    *["route-views:weighted", "p2p-Gnutella06", "pace-079:vertex-cover"],
    *["a cactus with 2,000 planted hubs", "the grid with 100 short cuts"],
    *["1,000 copies of K(2, 100) with dear hubs", "model RB, 450 nodes:vertex-cover"],
]
PROBLEMS = "feedback-vertex-set", "vertex-cover"


def load(folder, case):
    name, *flags = case.split(":")
    if name in graphs.TRAPS:
        instance = graphs.TRAPS[name]()[0].shuffled()
    elif name in graphs.HARD_COVERS:
        instance = graphs.HARD_COVERS[name]()
        instance = instance.with_weights() if "weighted" in flags else instance
    else:
        instance = graphs.real(folder, name, "weighted" in flags)
    problem = next((flag for flag in flags if flag in PROBLEMS), "diamond")
    return instance.build("igraph"), {"weight": instance.weight, "problem": problem}


def measure(cases, **options):
    """The cost, the bound and the seconds of each case."""
    figures = {}
    for case, (G, question) in cases.items():
        start = time.process_time()
        solution = nxd.solve(G, **question, **options)
        figures[case] = solution.cost, solution.lower_bound, time.process_time() - start
    return figures


def compare(label, figures, usual):
    cells = []
    for column in range(3):
        ratios = {case: figures[case][column] / usual[case][column] for case in usual}
        cell = f"{geometric_mean(ratios.values()) - 1:+.2%}"
        most = max(ratios, key=lambda case, ratios=ratios: abs(ratios[case] - 1))
        if column < 2 and ratios[most] != 1:
            cell += f" ({most}: {ratios[most] - 1:+.2%})"
        cells.append(cell)
    print(f"| {label} | {' | '.join(cells)} |", flush=True)


def main():
    defaults = asdict(parameters.DEFAULTS)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="holds the NAME.edges.gz files")
    parser.add_argument(
        "--only", nargs="+", choices=defaults, default=list(defaults), metavar="NAME"
    )
    parser.add_argument("--cases", nargs="+", default=CASES, help="NAME[:weighted][:PROBLEM]")
    parser.add_argument("--time-limit", type=float, help="for what runs after the default work")
    parser.add_argument("--method", default="auto", help='"exact", for the prover\'s parameters')
    given = parser.parse_args()
    cases = {case: load(given.folder, case) for case in given.cases}
    options = {"method": given.method, "time_limit": given.time_limit}
    measure(cases, time_limit=0.01)  # so that no time includes an import
    usual = measure(cases, **options)
    print("| change | cost | bound | time |\n|---|---|---|---|")
    compare("another seed", measure(cases, seed=1, **options), usual)
    for name in given.only:
        default = defaults[name]
        for value in [not default] if isinstance(default, bool) else [default / 2, default * 2]:
            with parameters.changed(**{name: value}):
                compare(f"{name} = {value}", measure(cases, **options), usual)


if __name__ == "__main__":
    main()
