"""The flags `--initial` and `--target`, which are read as sets and costs are."""

import math
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.algorithms.solution import Solution
from nx_diamond.cli.loading import as_file, settings_of
from nx_diamond.files.opening import open_source
from nx_diamond.files.solutions import Claim, read_claim
from nx_diamond.files.source import show
from nx_diamond.files.tables.numbers import Cost, CostReader


def read_target(options: Namespace) -> Cost | None:
    """Exactly, since the float 0.3 is below the sum of the costs 0.1 and 0.2."""
    if options.target is None:
        return None
    reader = CostReader([options.target], settings_of(options), commas_likely=False)
    with _blaming("--target"):
        return reader.read(options.target)


def verdict(solution: Solution, target: Cost) -> str:
    if solution.cost <= target:
        return f"The target {target:,} is met."
    if solution.lower_bound > target:
        return f"No set meets the target {target:,}."
    return f"The target {target:,} is neither met nor ruled out."


def read_initial(options: Namespace) -> Claim | None:
    """Read the set before the graph: a JSON file says by which label its nodes go."""
    if options.initial is None:
        return None
    with _blaming("--initial"):
        claim = read_claim(open_source(as_file(options.initial), settings_of(options)))
    options.label = options.label or claim.label
    if claim.problem not in (None, options.problem):
        claim.source.notice(
            f"it was found with --problem {claim.problem}, but this run solves {options.problem}"
        )
    if claim.multigraph and not options.multigraph:
        claim.source.notice("it was found with --multigraph, but this run merges repeated edges")
    return claim


def initial_nodes(claim: Claim, graph: ListedGraph, costs: list[Cost] | None) -> list[str]:
    with _blaming("--initial"):
        vertices = claim.vertices(graph)
        for node in graph.nodes_of(v for v in vertices if costs and costs[v] == math.inf):
            raise claim.source.error(f"{show(node)} costs inf, so it must stay")
    return graph.nodes_of(vertices)


@contextmanager
def _blaming(flag: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{flag} {error}") from None
