"""More time only helps, and a time limit sizes nothing. A fake clock counts the looks at it."""

import math
import random
from fractions import Fraction
from itertools import pairwise
from time import monotonic

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core import budget
from nx_diamond.core.budget import Budget
from nx_diamond.core.pipeline import anytime, effort, jobs, team
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.scheduler import Scheduler
from nx_diamond.core.pipeline.workers import TechniqueWorker, Worker
from nx_diamond.core.stepwise import Technique

from examples import everything_removed, with_weights
from oracles import PROBLEMS, assert_sound

pytestmark = pytest.mark.usefixtures("miniature")


class Clock:
    """A second passes whenever a task has been merged."""

    def __init__(self, patch):
        self.now, review = 0, anytime.Pipeline._review

        def tick(pipeline):
            self.now += 1
            return review(pipeline)

        patch.setattr(anytime.Pipeline, "_review", tick)
        for module in anytime, budget, jobs:
            patch.setattr(module, "monotonic", lambda: self.start + self.now)

    def solve(self, G, **options):
        """The solution, and the seconds that it took. The deadline is set by the real clock."""
        self.start, self.now = monotonic() + 0.5, 0
        return nxd.solve(G, "weight", **options), self.now


@pytest.fixture
def clock(monkeypatch):
    return Clock(monkeypatch)


def hard(problem):
    """Components of several sizes, which the default work does not prove."""
    degree = 12 if problem == "vertex-cover" else 4
    parts = [nx.random_regular_graph(degree, size, seed=size) for size in (60, 70, 250)]
    return with_weights(nx.disjoint_union_all(parts), range(5, 12), random.Random(0), problem)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("initial", [None, range(0, 380, 3)], ids=["afresh", "initial"])
def test_a_limit_that_covers_the_default_work_is_never_worse(problem, initial, clock):
    G = hard(problem)
    default, seconds = clock.solve(G, problem=problem, initial=initial)
    for limit in seconds + 1, seconds + 4, 3 * seconds:
        timed, taken = clock.solve(G, problem=problem, initial=initial, time_limit=limit)
        assert_sound(G, timed, problem)
        assert default.lower_bound <= timed.lower_bound <= timed.cost <= default.cost
        assert taken >= limit
    assert timed.gap < default.gap


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_a_longer_run_is_a_shorter_one_continued(method, clock):
    def figures(limit):
        """Until the deadline. After it, the tasks that it cut short are still merged."""
        heard = []
        clock.solve(G, method=method, time_limit=limit, progress=lambda *now: heard.append(now[1:]))
        return heard[:limit]

    G = hard("diamond")
    runs = [figures(limit) for limit in (3, 9, 27, 40)]
    for shorter, longer in pairwise(runs):
        assert shorter == longer[: len(shorter)]
    assert len({run[-1] for run in runs}) >= 3


@pytest.mark.parametrize("goal", ["gap", "target"])
def test_the_time_to_reach_a_goal_does_not_depend_on_the_limit(goal, clock):
    G = hard("diamond")
    reached, _ = clock.solve(G, time_limit=35)
    options = {goal: reached.gap if goal == "gap" else reached.cost + 3}
    runs = {clock.solve(G, time_limit=limit, **options)[1] for limit in (100, 10**4, 10**9)}
    assert len(runs) == 1
    assert runs.pop() < 50


class Scripted(Technique):
    """Takes so many times what it is given, or declines less than `least`."""

    def __init__(self, times=1, least=0, most=math.inf):
        self.times, self.least, self.most, self.budgets = times, least, most, []

    def work(self, given):
        if given.work >= self.least:
            self.budgets.append(given.work)
            given.spend(round(self.times * given.work))
        return len(self.budgets) < self.most


def budgets_of(technique, rounds):
    worker = TechniqueWorker(everything_removed(nx.cycle_graph(5)), lambda *_: technique, 0, 1.0)
    for _ in range(rounds):
        if worker.weight:
            jobs.Executor(1, math.inf).run(worker.plan(Round(100)), lambda: False)
    return technique.budgets


def test_a_technique_pays_for_what_it_overdraws_and_saves_what_it_declines():
    assert budgets_of(Scripted(times=3), 7) == [100] * 3
    assert budgets_of(Scripted(least=250), 7) == [300] * 2
    assert budgets_of(Scripted(most=2), 7) == [100] * 2


def test_what_a_technique_cannot_do_on_its_one_job_goes_to_the_pieces(monkeypatch, miniature):
    component = everything_removed(nx.cycle_graph(5))
    workers = [Worker(component, 5, False), Worker(component, 0, True), Worker(component, 1, True)]
    monkeypatch.setattr(team, "workers_for", lambda *_: workers)
    round_ = next(effort.further_rounds(50, 5, 8, miniature))
    parts = Scheduler({component: 1.0}, 0, miniature, is_exact=False).divide(round_)
    assert [(round(part.work), part.jobs) for _, part in parts] == [(100, 1), (700, 7)]


def test_a_small_component_travels_and_a_large_one_stays(miniature):
    large, small = (everything_removed(nx.complete_graph(size)) for size in (9, 6))
    scheduler = Scheduler({large: 9.0, small: 1.0}, 0, miniature, is_exact=False)
    parts = scheduler.divide(Round(10**7))
    tasks = [(worker.component, task) for worker, part in parts for task in worker.plan(part)]
    assert [component for component, task in tasks if task.is_piece] == [small]
    piece = tasks[-1][1]
    piece.merge(piece.run(Budget(piece.work)))
    assert small.cost == small.bound == Fraction(3)
