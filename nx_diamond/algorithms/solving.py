"""One call of any solver, from the caller's graph to a Solution."""

import traceback
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing, nullcontext, suppress
from dataclasses import replace
from fractions import Fraction
from time import monotonic
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import numpy as np

from nx_diamond.adapters.base import Adapter
from nx_diamond.algorithms.inputs import AnyGraph
from nx_diamond.algorithms.options import Request, choose
from nx_diamond.algorithms.progress import reporter
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solution import NoNodes, Solution, figures, statistics_of
from nx_diamond.algorithms.status import ending
from nx_diamond.core.problem import DualRow, Report

if TYPE_CHECKING:
    from nx_diamond.algorithms.certifying import Certification

# A name, or a collection: a mapping, a sequence, an array, a pandas Series or a degree view.
Weight: TypeAlias = Hashable | Iterable[Any] | None

T = TypeVar("T")


def find_solution(G: AnyGraph, request: Request) -> Solution:
    return _answer(G, request, _Call.solution)


def find_set(G: AnyGraph, request: Request) -> set[Any]:
    return _answer(G, request, _Call.members)


def _answer(G: AnyGraph, request: Request, form: Callable[["_Call"], T]) -> T:
    """Any exception leaves here with the attribute `solution`: the best so far, or None."""
    call = None
    try:
        call = _Call(G, request)
        if callable(request.progress) or request.progress:
            with reporter(request, call.question.weights, call.options.record) as report:
                call.solve(report)
        else:
            call.solve(None)
        return form(call)
    except BaseException as error:
        vars(error)["solution"] = None  # which a second interrupt leaves in its context
        if isinstance(error, MemoryError):
            traceback.clear_frames(error.__traceback__)  # they hold the search's arrays
        if call is not None and call.run.best is not None:
            with suppress(Exception):  # the first error says more
                vars(error)["solution"] = call.solution()
        raise


class _Call:
    """A question, a method and its options, and the way back from the core's result."""

    def __init__(self, G: AnyGraph, request: Request) -> None:
        self.request = request
        self.ended_at: float | None = None  # until the method has returned
        self.algorithm, self.options = choose(request)
        self.question = question = Question(
            G, request.weight, request.problem, request.remove, request.keep, request.include
        )
        if self.options.has_goal:
            in_floats = isinstance(question.weights.zero(), float)
            self.options = replace(self.options, in_floats=in_floats)
        if request.initial is not None:
            initial = question.removable(request.initial, "initial")
            self.options = replace(self.options, initial=np.setdiff1d(initial, question.kept))
        self.run = question.run()
        self.proof: Certification | None = None
        if request.certificate:
            from nx_diamond.algorithms import certifying  # slow to import

            self.proof = certifying.Certification(question, self.options)
            self.options = replace(self.options, proof_writer=self.proof.writer)
        self.options.record.end_stage("reading")

    def solve(self, report: Report | None) -> None:
        record = self.options.record
        options = replace(self.options, progress=report) if report else self.options
        with closing(self.proof) if self.proof else nullcontext():
            self.run.execute(self.algorithm, options)
            if len(record.seconds) == 1:  # the method has named no stage of its own
                record.end_stage("search")
            if self.proof:
                with record.stage("certificate"):
                    self.proof.catch_up(self.run.result(), self.request.method == "exact")
        self.ended_at = monotonic()
        if report:
            result = self.run.result()
            cost = self.question.weights.exact_total(result.vertices.tolist())
            bound = self.proof.paid + self.proof.bound() if self.proof else result.lower_bound
            report(1.0, cost, Fraction(bound))

    def members(self) -> set[Any]:
        return set(self.question.adapter.nodes_of(self.run.result().vertices.tolist()))

    def solution(self) -> Solution:
        """The best so far. Ctrl-C may end this at any moment, and it can then be called again."""
        result, adapter, record = self.run.result(), self.question.adapter, self.options.record
        vertices, bound = result.vertices.tolist(), Fraction(result.lower_bound)
        bound, certificate = self.proof.certificate(result) if self.proof else (bound, None)
        dual = None if result.dual is None else tuple(_public(row, adapter) for row in result.dual)
        members = frozenset(adapter.nodes_of(vertices))
        nodes, edges = (NoNodes(), members) if adapter.noun == "edge" else (members, None)
        shown = figures(self.question.weights, result.vertices, bound, self.options.target)
        record.end_stage("postsolve")
        statistics = statistics_of(record, self.question.size, *shown[:2])
        status, message = ending(self.request, self.options, shown, self.ended_at)
        return Solution(
            nodes,
            *shown,
            self.request.method,
            dual,
            statistics,
            edges,
            certificate,
            problem=self.request.problem,
            status=status,
            message=message,
        )


def _public(row: DualRow, adapter: Adapter) -> SimpleNamespace:
    """A row in the caller's nodes. As a plain namespace it adds no class to the public surface.

    If edges are removed, the nodes are in no set, so their terms are zero.
    """
    nodes = adapter.nodes
    coefficients = {nodes[v]: value for v, value in row.coefficients.items() if v < len(nodes)}
    return SimpleNamespace(kind=row.kind, coefficients=coefficients, beta=row.beta, y=row.y)
