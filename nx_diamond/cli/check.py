"""`nx-diamond check`: whether a set of nodes or edges is a solution, and if not, why."""

import math
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.verifying import OBSTACLES, obstacle_left
from nx_diamond.cli.console import Exit
from nx_diamond.cli.loading import as_file, input_paths, read_problem, settings_of
from nx_diamond.cli.outputs import write
from nx_diamond.cli.proofs import proven_quality, read_certificate
from nx_diamond.cli.sets import members_of, read_claims
from nx_diamond.files.labels import LabelledEdges
from nx_diamond.files.opening import open_source
from nx_diamond.files.solutions import Claim, as_line, read_claim
from nx_diamond.files.source import counted

FROM_FLAGS, BY_DEFAULT = "from the flags", "by default"


def run(options: Namespace) -> Exit:
    input_paths(options)
    claim = read_claim(open_source(as_file(options.solution), settings_of(options)))
    flags = Namespace(**vars(options))
    _settle_question(options, claim)
    problem, claims = options.problem, read_claims(options)
    certificate = None if options.certificate is None else read_certificate(options)
    graph, costs = read_problem(options)
    question = Question(graph, costs, problem, options.remove)
    removable = question.adapter if isinstance(question.adapter, Subdivision) else graph
    vertices, rules = claim.vertices(removable), members_of(claims, removable, costs)
    for fault in _faults(question, vertices, rules, OBSTACLES[problem]):
        return _verdict(Exit.NO, f"invalid: {fault}")
    removed = counted(len(vertices), removable.noun)
    if costs is not None:
        cost = question.weights.total(vertices)
        if claim.cost is not None and not _is_same_cost(claim.cost, cost):
            claim.source.notice(f"it gives the cost as {claim.cost}, but these costs sum to {cost}")
        removed += f" of cost {cost:,}"
    valid = f"valid: removing {removed} leaves no {OBSTACLES[problem].split()[1]}"
    if options.certificate is None:
        return _verdict(Exit.OK, valid)
    if rules:
        question = Question(graph, costs, problem, options.remove, **rules)
    try:
        code, quality = Exit.OK, proven_quality(question, vertices, certificate)
    except ValueError as error:
        code, quality = Exit.NO, f"invalid certificate: {error}"
    parts = _parts_of_question(flags, options, [claim, *claims.values()], graph, costs is not None)
    return _verdict(code, f"{valid}\n{quality}\n{_question_checked(question, parts)}")


def _is_same_cost(claimed: float, cost: Any) -> bool:
    """A stored answer may have the exact sum of costs that are now read as floats."""
    if isinstance(cost, float):
        return cost - 2 * math.ulp(cost) <= claimed <= cost + 2 * math.ulp(cost)
    return claimed in (cost, float(cost))


def _settle_question(options: Namespace, claim: Claim) -> None:
    """What no flag has said comes from the set's JSON file, or else is the default."""
    options.problem = options.problem or claim.problem or "diamond"
    options.remove = options.remove or claim.remove or "nodes"
    if options.multigraph is None:
        options.multigraph = claim.multigraph
    options.label = options.label or claim.label


def _parts_of_question(
    flags: Namespace, options: Namespace, claims: list[Claim], graph: ListedGraph, has_costs: bool
) -> Iterator[tuple[str, str]]:
    """Where each part of the question came from, and that part in words.

    Whoever made the certificate may have written the JSON files too, so the reader has to see what
    those files chose. The first claim is the set, and the others are of --keep and --include.
    """

    def origin(option: str, among: list[Claim]) -> str:
        if getattr(flags, option) not in (None, ""):
            return FROM_FLAGS
        files = [claim.source.name for claim in among if getattr(claim, option)]
        return f"from {files[0]}" if files else BY_DEFAULT

    yield origin("problem", claims[:1]), f"problem {options.problem}"
    yield origin("remove", claims[:1]), f"remove {options.remove}"
    if isinstance(graph, LabelledEdges):  # edges with names are never merged
        yield origin("label", claims), "repeated edges kept"
    else:
        repeats = "kept" if options.multigraph else "merged"
        yield origin("multigraph", claims[:1]), f"repeated edges {repeats}"
    if options.label:
        yield origin("label", claims), f"label {as_line(options.label)}"
    for flag in "weights", "weight", "keep", "include":
        if (value := getattr(options, flag)) is not None:
            yield FROM_FLAGS, f"{flag} {value}"
    if not has_costs:
        yield BY_DEFAULT, "all costs 1"
    elif options.weights is None and options.weight is None:
        yield f"from {options.file}", "the costs"


def _question_checked(question: Question, parts: Iterator[tuple[str, str]]) -> str:
    by_origin: dict[str, list[str]] = {}
    for origin, part in parts:
        by_origin.setdefault(origin, []).append(part)
    nodes, edges = question.size
    lines = [f"the question, on {counted(nodes, 'node')} and {counted(edges, 'edge')}:"]
    lines += [f"  {origin}: {', '.join(words)}" for origin, words in by_origin.items()]
    return "\n".join(lines)


def _faults(
    question: Question, vertices: list[int], rules: dict[str, list[Any]], obstacle: str
) -> Iterator[str]:
    adapter, problem = question.adapter, question.problem
    if paths := obstacle_left(question, np.array(vertices, np.int32)):
        lines = "".join(f"\n  {_joined(path)}" for path in paths)
        yield f"removing {counted(len(vertices), adapter.noun)} leaves {obstacle}{lines}"
    for member in adapter.nodes_of(v for v in vertices if problem.weights[v] == math.inf):
        yield f"{_named(member)} costs inf, so it must stay"
    members = set(adapter.nodes_of(vertices))
    yield from (f"{_named(m)} is in --keep" for m in rules.get("keep", ()) if m in members)
    for member in rules.get("include", ()):
        if member not in members:
            yield f"{_named(member)} is in --include, but not in the set"


def _named(member: Any) -> str:
    return as_line(member) if isinstance(member, str) else _joined(member[:2])


def _joined(nodes: list[str]) -> str:
    return " - ".join(map(as_line, nodes))


def _verdict(code: Exit, text: str) -> Exit:
    write("-", f"{text}\n".encode())
    return code
