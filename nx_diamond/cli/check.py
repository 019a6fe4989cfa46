"""`nx-diamond check`: whether a set of nodes or edges is a solution, and if not, why."""

import math
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

import numpy as np

from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.question import Question
from nx_diamond.cli.console import Exit
from nx_diamond.cli.loading import as_file, input_paths, read_problem, settings_of
from nx_diamond.cli.outputs import write
from nx_diamond.cli.proofs import proven_quality, read_certificate
from nx_diamond.cli.sets import members_of, read_claims
from nx_diamond.core.obstacles import find_obstacle
from nx_diamond.core.support.arrays import mask_of
from nx_diamond.files.opening import open_source
from nx_diamond.files.solutions import as_line, read_claim
from nx_diamond.files.source import counted

OBSTACLES = {"diamond": "a diamond", "feedback-vertex-set": "a cycle", "vertex-cover": "an edge"}


def run(options: Namespace) -> Exit:
    input_paths(options)
    claim = read_claim(open_source(as_file(options.solution), settings_of(options)))
    options.multigraph |= claim.multigraph
    options.label = options.label or claim.label
    options.remove = options.remove or claim.remove or "nodes"
    problem = options.problem or claim.problem or "diamond"
    claims = read_claims(options)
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
        if claim.cost is not None and claim.cost not in (cost, float(cost)):
            claim.source.notice(f"it gives the cost as {claim.cost}, but these costs sum to {cost}")
        removed += f" of cost {cost:,}"
    valid = f"valid: removing {removed} leaves no {OBSTACLES[problem].split()[1]}"
    if options.certificate is None:
        return _verdict(Exit.OK, valid)
    if rules:
        question = Question(graph, costs, problem, options.remove, **rules)
    try:
        return _verdict(Exit.OK, f"{valid}\n{proven_quality(question, vertices, certificate)}")
    except ValueError as error:
        return _verdict(Exit.NO, f"{valid}\ninvalid certificate: {error}")


def _faults(
    question: Question, vertices: list[int], rules: dict[str, list[Any]], obstacle: str
) -> Iterator[str]:
    adapter, problem = question.adapter, question.problem
    removed = mask_of(np.array(vertices, np.int32), len(problem.weights))
    loops = question.forced[removed[question.forced] == 0].tolist()
    if paths := [[loops[0]] * 2] if loops else find_obstacle(problem.graph, removed, problem.kind):
        lines = "".join(f"\n  {_joined(question.nodes_along(path))}" for path in paths)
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
