"""`nx-diamond demo`: one real graph, solved and explained."""

import textwrap
from argparse import Namespace

import networkx as nx

import nx_diamond as nxd
from nx_diamond.cli.console import Exit
from nx_diamond.cli.outputs import write


def run(options: Namespace) -> Exit:
    G = nx.les_miserables_graph()
    solution = nxd.solve(G)
    rest = nx.restricted_view(G, solution.nodes, [])
    cacti = nx.number_connected_components(rest)
    cycles = len(nx.cycle_basis(rest))

    _print(f"Les Miserables: {len(G)} characters, with {G.size()} edges between those who meet.")
    _print("Goal: remove few characters, so that no two cycles share an edge.\n")
    _show("Remove", ", ".join(sorted(solution.nodes)))
    _show("Cost", f"{solution.cost}, at 1 a character")
    _show("Lower bound", f"{solution.lower_bound}: no set that works costs less")
    _show("Left", f"{len(rest)} nodes and {rest.size()} edges: {cacti} cacti, {cycles} cycles")
    _show("Diamonds left", nxd.find_diamond(rest) or "none")
    return Exit.OK


def _show(label: str, value: object) -> None:
    _print(textwrap.fill(f"{label + ':':15}{value}", width=80, subsequent_indent=" " * 15))


def _print(line: str) -> None:
    write("-", f"{line}\n".encode())
