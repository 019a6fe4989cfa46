"""Checking a solution, or a certificate."""

from __future__ import annotations  # keeps the signature short in help()

import math
import reprlib
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.adapters.warning import plain, warn
from nx_diamond.algorithms.inputs import AnyGraph
from nx_diamond.algorithms.options import ProblemName, Removal
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solution import Solution, in_type_of
from nx_diamond.algorithms.solving import Weight
from nx_diamond.core.obstacles import find_obstacle
from nx_diamond.core.support.arrays import Vertices, mask_of

__all__ = ["verify"]

OBSTACLES = {"diamond": "a diamond", "feedback-vertex-set": "a cycle", "vertex-cover": "an edge"}


def verify(
    G: AnyGraph,
    certificate: Solution | dict[str, Any] | None,
    weight: Weight = None,
    *,
    problem: ProblemName = "diamond",
    remove: Removal = "nodes",
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
) -> float:
    """Checks a solution or a certificate, and returns the lower bound that is proven.

    No hitting set of `G` costs less than that bound. Of a :class:`Solution`, the set is checked
    too: it has to leave no diamond, cycle or edge, and to obey `keep` and `include`.

    Nothing in a certificate is believed. One file of plain Python, which shares no code with the
    solver, replays each of its steps in exact arithmetic. The other arguments state the question,
    so give them as you gave them to :func:`solve`.

    Parameters
    ----------
    G, weight, problem, remove, keep, include
        As for :func:`solve`.

    certificate : Solution or dict
        An answer of :func:`solve`. Or a certificate alone: ``Solution.certificate``, or what
        ``json.load`` reads from a file of it.

    Returns
    -------
    number
        The bound, in the type of the weights. If that type cannot hold it, it is rounded down.
        For a solution without a certificate, it is 0.

    Raises
    ------
    ValueError
        If the set is invalid; the message shows what it leaves. Or if the certificate is malformed,
        is of another graph or problem, or has a step that does not hold; the message names the
        first such step.

    Warns
    -----
    UserWarning
        If the solution's `cost` is not what its set costs with these weights.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.petersen_graph()
    >>> solution = nxd.solve(G, certificate=True)
    >>> nxd.verify(G, solution), solution.cost
    (3, 3)
    >>> nxd.verify(G, nxd.solve(G))  # the set is valid, but no bound is proven
    0

    See Also
    --------
    is_diamond_hitting_set : Tests any collection of nodes or edges.
    """
    if certificate is None:
        raise ValueError("the certificate is None; solve with certificate=True to get one")
    question = Question(G, weight, problem, remove, keep, include)
    if isinstance(certificate, Solution):
        _check_set(question, certificate, problem, remove)
        certificate = certificate.certificate
    proven = Fraction(0)
    if certificate is not None:
        from nx_diamond.algorithms.certifying import Statement  # slow to import

        proven = Statement(question).verify(certificate)
    bound: float = in_type_of(question.weights.zero(), proven)
    return bound


def obstacle_left(question: Question, vertices: Vertices) -> list[list[Any]]:
    """The caller's nodes on the paths of an obstacle that a set leaves. No paths if it leaves none.

    The set has to hold all of the question's `include`.
    """
    adapter, problem = question.adapter, question.problem
    removed = mask_of(vertices, len(problem.weights))
    looped = question.forced[removed[question.forced] == 0].tolist()
    paths = [[looped[0]] * 2] if looped else find_obstacle(problem.graph, removed, problem.kind)
    if paths and isinstance(adapter, Subdivision) and len(paths[0]) == 2:
        # The obstacle is one edge or loop. The vertex in its middle comes before those of nodes.
        return [adapter.original.nodes_of(adapter.ends[min(paths[0])].tolist())]
    return [question.nodes_along(path) for path in paths or ()]


def _check_set(question: Question, solution: Solution, problem: str, remove: str) -> None:
    adapter, removes = question.adapter, "nodes" if solution.edges is None else "edges"
    if removes != remove:
        raise ValueError(f"the solution removes {removes}; to check it, pass remove={removes!r}")
    vertices = question.removable(solution, "the solution")
    for member in adapter.nodes_of(np.intersect1d(vertices, question.kept)[:1]):
        raise ValueError(f"the set holds the {adapter.noun} {plain(member)!r}, which is in keep")
    lacking = np.setdiff1d(question.forced, vertices)
    if len(lacking) and problem != "diamond":  # a loop forces too, but is shown as an obstacle
        lacking = np.setdiff1d(lacking, adapter.read_with_loops()[1])
    for member in adapter.nodes_of(lacking[:1]):
        raise ValueError(f"the set lacks the {adapter.noun} {plain(member)!r}, which is in include")
    if paths := obstacle_left(question, vertices):
        brief = reprlib.Repr()
        brief.maxlist = brief.maxstring = brief.maxother = 50
        shown = ", ".join(map(brief.repr, plain(paths)))
        raise ValueError(f"the set leaves {OBSTACLES[problem]}: {shown}")
    cost = question.weights.total(vertices.tolist())
    if cost != solution.cost and not math.isclose(cost, solution.cost):
        warn(f"the solution gives its cost as {solution.cost}, but these weights sum to {cost}")
