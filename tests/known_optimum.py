"""A test mode after SCIP's debug solution: it fails at the first step that loses the optimum.

Each problem that the solver meets, be it the whole, a component or a block, gets an optimal set
from the oracles. `LostOptimum` names the reduction, cut, bound or set that contradicts it.
"""

import math
import threading
from collections import Counter
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np

from nx_diamond.core.bounds.solvers.cover_lp import CoverLp
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.node_lp import NodeLp
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.heuristics.local_search import LocalSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.cluster_search import Clusters
from nx_diamond.core.pipeline.region_search import RegionSearch
from nx_diamond.core.presolve import components
from nx_diamond.core.presolve.export import Export
from nx_diamond.core.presolve.units import INFINITE

import integer_program
import oracles
from families import weighted

LARGEST_FOR_MILP = 10**5  # in the weights' common unit; beyond it, its tolerances might matter
MOST_FOR_BRUTE_FORCE = 14
TECHNIQUES = CoverLp, LocalSearch, Prover, LpBound
PIECES = RegionSearch, Clusters  # whose gains come in as they are merged


class LostOptimum(AssertionError):
    pass


@cache
def _solved(edges, weights, kind):
    problem, G = oracles.PROBLEMS[kind - 1], weighted(edges, weights, nx.MultiGraph)
    finite = [Fraction(weight) for weight in weights if weight < math.inf]
    scale = math.lcm(*(weight.denominator for weight in finite))
    unit = Fraction(math.gcd(*(int(weight * scale) for weight in finite)) or 1, scale)
    if not oracles.is_hitting_set(G, [v for v in G if weights[v] < math.inf], problem):
        return G, None, math.inf
    if max(finite, default=0) <= LARGEST_FOR_MILP * unit:
        whole = [w if w == math.inf else int(Fraction(w) / unit) for w in weights]
        H = weighted(edges, whole, nx.MultiGraph)
        parts = (H.subgraph(nodes).copy() for nodes in nx.connected_components(H))
        nodes = [node for part in parts for node in integer_program.cheapest_set(part, problem)]
    else:
        assert len(G) <= MOST_FOR_BRUTE_FORCE, "no oracle is exact for these weights at this size"
        nodes = oracles.cheapest_set(G, problem)
    return G, frozenset(nodes), oracles.exact_cost(G, nodes)


def solved(edges, weights, kind):
    """For two arrays: their graph, an optimal set and its cost; or None and infinity."""
    weights = [math.inf if weight == INFINITE else weight for weight in weights.tolist()]
    return _solved(tuple(map(tuple, edges.tolist())), tuple(weights), int(kind))


def solved_problem(problem):
    return solved(problem.graph.edges(), problem.weights, problem.kind)


class KnownOptimum:
    """Watches the solver until `patch` is undone. `checked` counts the steps, by what made them."""

    def __init__(self, patch):
        self.patch, self.checked, self.local = patch, Counter(), threading.local()
        self._watch_workers()
        self._watch_presolve()
        self._before(Incumbent, "__init__", self._check_start)
        self._before(Incumbent, "offer", lambda each, s, **_: self._check_set(each.problem, s))
        self._before(Incumbent, "raise_bound", lambda each, b: self._check_bound(each.problem, b))
        self._before(Relaxation, "prove", self._check_relaxation)
        self._watch_node_lps()

    @property
    def actor(self):
        return getattr(self.local, "actor", "the pipeline")

    def _before(self, owner, name, check):
        method = getattr(owner, name)

        def checked(*arguments, **options):
            check(*arguments, **options)
            return method(*arguments, **options)

        self.patch.setattr(owner, name, checked)

    def _watch_workers(self):
        def name(owner, method):
            def run(*arguments):
                self.local.actor = owner.__name__
                try:
                    return original(*arguments)
                finally:
                    del self.local.actor

            original = getattr(owner, method)
            self.patch.setattr(owner, method, run)

        for technique in TECHNIQUES:
            name(technique, "work")
        for worker in PIECES:
            name(worker, "_merge")

    def _watch_presolve(self):
        """Notes each state. The oracle sees them all only if the last has lost the optimum."""
        make, states = components.Presolver, []

        class Watched:
            def __init__(watched, *sizes):
                watched.presolver = make(*sizes)

            def __getattr__(watched, name):
                return getattr(watched.presolver, name)

            def load(watched, graph, weights, kind, budget):
                def note():
                    if earlier:
                        earlier()
                    kernel = Export(watched.graph, kind, Budget()).kernel()
                    states.append((watched.rule_counts(), watched.total_paid(), kernel, kind))

                states.clear()
                watched.best = solved(graph.edges(), weights, kind)[2]
                earlier, watched.presolver.observer = watched.presolver.observer, note
                return watched.presolver.load(graph, weights, kind, budget)

            def reduce_fully(watched, budget):
                watched.presolver.reduce_fully(budget)
                watched.presolver.observer()
                self._check_states(states, watched.best)

        self.patch.setattr(components, "Presolver", Watched)

    def _check_states(self, states, best):
        def total(_counts, paid, kernel, kind):
            return paid + solved(kernel.edges, kernel.weights, kind)[2]

        self.checked["presolve", "reduction"] += sum(states[-1][0].values())
        if total(*states[-1]) == best:
            return
        before = Counter()
        for step, state in enumerate(states):
            if total(*state) != best:
                rule = " and ".join(Counter(state[0]) - before) or "blow-up"
                raise LostOptimum(
                    f"step {step} of presolve, the reduction '{rule}', "
                    f"moved the optimum from {best} to {total(*state)}"
                )
            before = Counter(state[0])

    def _watch_node_lps(self):
        """Each bound in the prover's search, and its rows, against the graph of its own node."""
        prove = NodeLp.prove

        def prove_and_check(node_lp):
            dual, gain = prove(node_lp)
            links = node_lp.lp.links
            size, slots = links.vertex_count, 2 * links.count
            tails = np.repeat(np.arange(size), np.diff(links.offsets[: size + 1]))
            arcs = np.repeat(np.c_[tails, links.neighbours[:slots]], links.strengths[:slots], 0)
            weights = np.array(node_lp.lp.whole_weights[:size])
            weights[weights == INFINITE // 2] = INFINITE
            G, optimal, optimum = solved(arcs[arcs[:, 0] < arcs[:, 1]], weights, 1)
            if optimal is not None:
                self._check_rows(node_lp.lp.rows, optimal)
                self._check_local_cuts(node_lp.lp.dual.local, G, optimal)
            self.checked[self.actor, "bound of a node"] += 1
            if gain > optimum:
                raise LostOptimum(f"the bound {gain} of a node is above its optimum {optimum}")
            return dual, gain

        self.patch.setattr(NodeLp, "prove", prove_and_check)

    def _check_relaxation(self, relaxation, *_):
        G, optimal, _ = solved_problem(relaxation.incumbent.problem)
        self._check_rows(relaxation.dual.rows, optimal)
        self._check_local_cuts(relaxation.dual.local, G, optimal)

    def _check_local_cuts(self, local, G, optimal):
        for cut, (size, slope, _) in enumerate(np.asarray(local.cuts)[: local.count].tolist()):
            self.checked[self.actor, "local cut"] += 1
            members = {local.member(cut, place) for place in range(size)}
            kept = nx.Graph(G.subgraph(members - optimal))
            if len(kept.edges) < slope * len(kept) - slope * (slope + 1) // 2:
                raise LostOptimum(
                    f"the local cut of {self.actor} on {sorted(members)} "
                    f"excludes the optimal set {sorted(optimal)}"
                )

    def _check_rows(self, rows, optimal):
        starts, members = np.asarray(rows.starts).tolist(), np.asarray(rows.members).tolist()
        for row in range(rows.count):
            self.checked[self.actor, "cut"] += 1
            vertices, need = members[starts[row] : starts[row + 1]], rows.needs[row]
            if len(optimal.intersection(vertices)) < need:
                raise LostOptimum(
                    f"the cut of {self.actor} that needs {need} of {sorted(vertices)} "
                    f"excludes the optimal set {sorted(optimal)}"
                )

    def _check_start(self, _incumbent, problem, vertices, bound=0):
        self._check_set(problem, vertices)
        self._check_bound(problem, bound)

    def _check_set(self, problem, vertices):
        self.checked[self.actor, "set"] += 1
        G = weighted(problem.graph.edges().tolist(), problem.weights.tolist(), nx.MultiGraph)
        nodes, name = vertices.tolist(), oracles.PROBLEMS[problem.kind - 1]
        is_allowed = len(set(nodes)) == len(nodes) and np.isfinite(problem.weights[vertices]).all()
        if not (is_allowed and oracles.is_hitting_set(G, nodes, name)):
            raise LostOptimum(f"the set {nodes} of {self.actor} is not valid")

    def _check_bound(self, problem, bound):
        self.checked[self.actor, "bound"] += 1
        if bound > 0 and bound > (best := solved_problem(problem)[2]):
            raise LostOptimum(f"the bound {bound} of {self.actor} is above the optimum {best}")
