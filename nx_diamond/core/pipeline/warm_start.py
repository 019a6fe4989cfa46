"""Starting from the caller's set, and leaving it only to save cost."""

import math
from collections import defaultdict

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.heuristics.annealing import LocalSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices, Weights, mask_of
from nx_diamond.core.support.union_find import UnionFind

# The search sees the caller's vertices this much cheaper, so a change must save that share of
# what it replaces. With time to spend, or to undo changes, any saving will do.
LOYALTY, SLIGHT_LOYALTY = 2.0**-2, 2.0**-12


def loyal_incumbent(whole: Incumbent, home: Vertices, loyalty: float) -> Incumbent:
    """An incumbent for the search that favours `home`. It passes its sets on to the whole."""
    problem = whole.problem
    weights = _favouring(problem.weights, home, loyalty)
    loyal = Incumbent(Problem(problem.graph, weights, problem.kind), whole.best.vertices)

    def pass_on() -> None:
        found = loyal.best.vertices
        whole.offer(reverse_delete(problem, found[np.argsort(weights[found], kind="stable")]))

    loyal.on_gain = pass_on
    return loyal


def pull_back(whole: Incumbent, home: Vertices, budget: Budget) -> None:
    """Undo the changes from `home` that save nothing, as far as a search among them finds them."""
    problem, vertices = whole.problem, whole.best.vertices
    size = len(problem.weights)
    chosen = mask_of(vertices, size)
    differs = chosen != mask_of(home, size)
    if not differs.any():
        return
    held = np.where(chosen, 0.0, math.inf)
    weights = np.where(differs, _favouring(problem.weights, home, SLIGHT_LOYALTY), held)
    loyal = Incumbent(Problem(problem.graph, weights, problem.kind), vertices)
    LocalSearch(loyal, 0).reheat(budget)
    found = np.r_[loyal.best.vertices, vertices[~differs[vertices]]]
    whole.offer(reverse_delete(problem, np.unique(found).astype(np.int32)), or_equal=True)


def restore_components(whole: Incumbent, home: Vertices) -> None:
    """Go back to `home` in each component where the changes save nothing.

    Without the vertices that both sets hold, the graph falls into components, and either set is a
    hitting set of each. So each component can choose for itself.
    """
    problem, size = whole.problem, len(whole.problem.weights)
    chosen, at_home = mask_of(whole.best.vertices, size), mask_of(home, size)
    if (chosen == at_home).all():
        return
    components, changes = UnionFind(size), defaultdict(list)
    for u, v in zip(*problem.graph.without(chosen & at_home).edges().T.tolist(), strict=True):
        components.unite(u, v)
    for vertex in np.flatnonzero(chosen != at_home).tolist():
        changes[components.find(vertex)].append(vertex)
    savings = np.where(at_home, problem.weights, -problem.weights)
    if undone := [v for group in changes.values() if math.fsum(savings[group]) <= 0 for v in group]:
        chosen[undone] = at_home[undone]
        whole.offer(reverse_delete(problem, np.flatnonzero(chosen).astype(np.int32)), or_equal=True)


def _favouring(weights: Weights, home: Vertices, loyalty: float) -> Weights:
    weights = weights.copy()
    weights[home] *= 1 - loyalty
    return weights
