"""Checking a certificate."""

from __future__ import annotations  # keeps the signature short in help()

from collections.abc import Iterable
from typing import Any

from nx_diamond.algorithms.inputs import AnyGraph
from nx_diamond.algorithms.options import ProblemName, Removal
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solution import in_type_of
from nx_diamond.algorithms.solving import Weight

__all__ = ["verify"]


def verify(
    G: AnyGraph,
    certificate: dict[str, Any] | None,
    weight: Weight = None,
    *,
    problem: ProblemName = "diamond",
    remove: Removal = "nodes",
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
) -> float:
    """Returns the lower bound that a certificate proves: no hitting set of `G` costs less.

    Nothing in the certificate is believed. One short file of plain Python, which shares no code
    with the solver, replays each of its steps in exact arithmetic. The other arguments state the
    question, so give them as you gave them to :func:`solve`.

    Parameters
    ----------
    G, weight, problem, remove, keep, include
        As for :func:`solve`.

    certificate : dict
        ``Solution.certificate``, or what ``json.load`` reads from a file of it.

    Returns
    -------
    number
        The bound, in the type of the weights. If that type cannot hold it, it is rounded down.

    Raises
    ------
    ValueError
        If the certificate is malformed, is of another graph or problem, or has a step that does
        not hold. The message names the first such step.

    Examples
    --------
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> G = nx.petersen_graph()
    >>> solution = nxd.solve(G, certificate=True)
    >>> nxd.verify(G, solution.certificate), solution.cost
    (3, 3)

    See Also
    --------
    is_diamond_hitting_set : The other half of a proof of optimality.
    """
    from nx_diamond.algorithms.certifying import Statement  # slow to import

    if certificate is None:
        raise ValueError("the certificate is None; solve with certificate=True to get one")
    question = Question(G, weight, problem, remove, keep, include)
    bound: float = in_type_of(question.weights.zero(), Statement(question).verify(certificate))
    return bound
