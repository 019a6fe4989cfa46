"""The sets of `--initial`, `--keep` and `--include`."""

import math
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.cli.loading import as_file, settings_of
from nx_diamond.files.opening import open_source
from nx_diamond.files.solutions import Claim, read_claim, shown
from nx_diamond.files.tables.numbers import Cost


def read_claims(options: Namespace) -> dict[str, Claim]:
    """Each flag's file. They are read before the graph, since a JSON answer may set `--label`."""
    claims = {}
    for flag in "initial", "keep", "include":
        if (path := getattr(options, flag, None)) is not None:
            with blaming(f"--{flag}"):
                claims[flag] = read_claim(open_source(as_file(path), settings_of(options)))
            options.label = options.label or claims[flag].label
    if initial := claims.get("initial"):
        if initial.problem not in (None, options.problem):
            initial.source.notice(
                f"it was found with --problem {initial.problem}, "
                f"but this run solves {options.problem}"
            )
        if initial.multigraph and not options.multigraph:
            initial.source.notice(
                "it was found with --multigraph, but this run merges repeated edges"
            )
    return claims


def members_of(
    claims: dict[str, Claim], graph: ListedGraph | Subdivision, costs: list[Cost] | None
) -> dict[str, list[Any]]:
    """The nodes or edges of each flag, as the arguments of `solve`."""
    members = {}
    for flag, claim in claims.items():
        with blaming(f"--{flag}"):
            vertices = claim.vertices(graph)
            for vertex in vertices:
                if costs and flag != "keep" and costs[vertex] == math.inf:
                    raise claim.source.error(
                        f"{shown(graph.nodes[vertex])} costs inf, so it must stay"
                    )
        members[flag] = graph.nodes_of(vertices)
    kept = set(members.get("keep", ()))
    for member in members.get("include", ()):
        if member in kept:
            raise ValueError(f"{shown(member)} is in both --keep and --include")
    return members


@contextmanager
def blaming(flag: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{flag} {error}") from None
