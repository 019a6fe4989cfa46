"""A question in the checker's terms: to verify a certificate, and to make one."""

import math
from collections.abc import Sequence
from fractions import Fraction
from numbers import Number
from typing import Any

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.algorithms.question import Question
from nx_diamond.checker import verify
from nx_diamond.core.certify.certifier import Certifier
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import check_bound
from nx_diamond.core.pipeline.proof_writer import ProofWriter
from nx_diamond.core.problem import Options, Result
from nx_diamond.core.support.arrays import Vertices, mask_of

FORMAT_VERSION = 2


class Statement:
    """What the caller asks, as it stands: named nodes, their edges, and the exact costs."""

    def __init__(self, question: Question) -> None:
        adapter = question.adapter
        self.question = question
        self.original = adapter.original if isinstance(adapter, Subdivision) else adapter
        self.problem = next(name for name in PROBLEMS if PROBLEMS[name] is question.problem.kind)
        self.remove = f"{adapter.noun}s"
        self.costs = list(question.weights.values or [1] * len(adapter.nodes))
        for vertex in question.kept.tolist():
            self.costs[vertex] = math.inf

    def verify(self, certificate: Any) -> Fraction:
        names, ends = _names(self.original.nodes), self.original.edge_ends()
        items = names if self.remove == "nodes" else range(len(self.costs))
        return verify(
            certificate,
            [(names[u], names[v]) for u, v in zip(*ends.T.tolist(), strict=True)],
            dict(zip(items, self.costs, strict=True)),
            self.problem,
            self.remove,
            [items[vertex] for vertex in self.question.forced.tolist()],
        )

    def numbered(self) -> tuple[list[int], Graph, list[Any]]:
        """A certificate's nodes, and the graph and the weights that the checker makes of them."""
        adapter, is_forced = self.question.adapter, mask_of(self.question.forced, len(self.costs))
        if isinstance(adapter, Subdivision):
            ends = adapter.ends
            places = np.flatnonzero((ends[:, 0] != ends[:, 1]) & (is_forced == 0))
        else:
            ends = self.question.problem.graph.edges()
            places = np.flatnonzero(is_forced[ends[:, 0]] + is_forced[ends[:, 1]] == 0)
        is_listed = mask_of(ends[places].ravel(), len(self.original.nodes))
        listed = np.flatnonzero(is_listed).tolist()
        ends = np.cumsum(is_listed, dtype=np.int32)[ends[places]] - 1
        if self.remove == "nodes":
            weights = [self.costs[vertex] for vertex in listed]
        else:
            ends, costs = _subdivided(ends, [self.costs[e] for e in places.tolist()], len(listed))
            weights = [math.inf] * len(listed) + costs
        return listed, Graph(len(weights), ends.ravel()), weights


class Certification(Certifier):
    """The proof of one call. Its bounds count the forced vertices too."""

    def __init__(self, question: Question, options: Options) -> None:
        self.statement, self.options = Statement(question), options
        self.listed, graph, weights = self.statement.numbered()
        self.paid = question.weights.exact_total(question.forced.tolist())
        super().__init__(graph, weights, question.problem.kind, options.parameters)
        self.writer = ProofWriter(self, self.paid, options.parameters)

    def catch_up(self, result: Result, is_exact: bool) -> None:
        """After the search, insist on as much of a proof as the caller has asked for."""
        cost, options = self._cost(result), self.options
        wanted = cost if is_exact or options.deadline is not None else Fraction(0)
        if options.gap is not None:
            wanted = min(wanted, cost * (1 - Fraction(options.gap)))
        if options.target is not None:
            above = self.paid + ((options.target - self.paid) // self.unit + 1) * self.unit
            wanted = min(wanted, above * (cost > options.target))
        deadline = math.inf if options.deadline is None else options.deadline
        self.writer.catch_up(cost, wanted, deadline)

    @override
    def close(self) -> None:
        super().close()
        del self.writer  # it refers to us, so the proof's arrays would wait for the collector

    def certificate(self, result: Result) -> tuple[Fraction, dict[str, Any]]:
        (bound, steps), names = self.write(), _names(self.statement.original.nodes)
        check_bound(self.paid + bound, self._cost(result))
        return self.paid + bound, {
            "format_version": FORMAT_VERSION,
            "problem": self.statement.problem,
            "remove": self.statement.remove,
            "nodes": [names[vertex] for vertex in self.listed],
            "steps": steps,
        }

    def _cost(self, result: Result) -> Fraction:
        return self.statement.question.weights.exact_total(result.vertices.tolist())


def _subdivided(ends: Vertices, costs: list[Any], first: int) -> tuple[Vertices, list[Any]]:
    """Each edge gets a vertex in its middle. They count from `first`, by ends and then by cost."""
    ranks = {cost: rank for rank, cost in enumerate(sorted(set(costs)))}
    order = np.lexsort([[ranks[cost] for cost in costs], ends.max(axis=1), ends.min(axis=1)])
    middles = np.arange(first, first + len(order), dtype=np.int32).repeat(2)
    return np.column_stack([middles, ends[order].ravel()]), [costs[e] for e in order.tolist()]


def _names(nodes: Sequence[Any]) -> list[str]:
    """Each node as text or, if that is not its own for good, its position."""
    if isinstance(nodes, range):
        return list(map(str, nodes))
    if set(map(type, nodes)) <= {int, str} or all(map(_is_plain, nodes)):
        names = list(map(str, nodes))
        if len(set(names)) == len(names):
            return names
    return list(map(str, range(len(nodes))))


def _is_plain(node: Any) -> bool:
    return all(map(_is_plain, node)) if type(node) is tuple else isinstance(node, str | Number)
