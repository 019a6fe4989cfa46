"""The scheduler, with workers whose gains are scripted."""

import math
from collections import Counter

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.pipeline import scheduler
from nx_diamond.core.pipeline.jobs import Job
from nx_diamond.core.pipeline.scheduler import Scheduler, Task
from nx_diamond.core.pipeline.shares import Stage
from nx_diamond.core.pipeline.workers import Role, Worker

from examples import everything_removed

WORK = 10**7


class Crew:
    """The table of workers, and the work that each has had."""

    def __init__(self):
        self.rows, self.spent, self.starts = [], Counter(), 0

    def start(self, incumbent, _seed):
        self.starts += 1
        return incumbent

    def add(self, name, opening=0.1, gains=0, most=math.inf, role=Role.BOUND, repeats=True):
        """A worker that raises the bound by 1 in its first shares, and declines after `most`."""
        gains = iter(range(gains))

        def work(incumbent, share):
            if self.spent[name] < most:
                share.spend(math.ceil(share.work))
                self.spent[name] += share.spent
                incumbent.raise_bound(incumbent.bound + (next(gains, None) is not None))

        self.rows.append(Worker(self.start, work, role, repeats, (100 * opening,) * len(Stage)))


@pytest.fixture
def crew(monkeypatch):
    crew = Crew()
    monkeypatch.setattr(scheduler, "WORKERS", crew.rows)
    monkeypatch.setattr(scheduler, "COMPETITION", (60,) * len(Stage))
    return crew


def task(size=100, roles=Role.ALL, stage=Stage.SMALL):
    return Task(everything_removed(nx.cycle_graph(size)), roles, stage, 0)


def run(*tasks):
    budget = Budget(WORK)
    Scheduler(list(tasks)).run_epoch(budget)
    return budget.spent


def test_after_the_openings_the_work_goes_to_the_worker_that_gains(crew):
    crew.add("idle")
    crew.add("gaining", gains=90)
    crew.add("idle too", opening=0.2)
    assert run(task()) == pytest.approx(WORK, rel=0.01)
    shares = {name: work / WORK for name, work in crew.spent.items()}
    assert shares == pytest.approx({"idle": 0.13, "gaining": 0.6, "idle too": 0.27}, abs=0.07)


def test_one_early_gain_does_not_starve_a_worker_that_could_gain_more(crew):
    crew.add("early", gains=2)
    crew.add("waiting")
    run(task())
    assert crew.spent["waiting"] > 0.15 * WORK


def test_a_worker_that_has_stopped_gaining_loses_its_lead_by_the_next_epoch(crew):
    crew.add("early", gains=3)
    crew.add("steady", opening=0.09, gains=90)
    epochs = Scheduler([task()])
    epochs.run_epoch(Budget(WORK))
    crew.spent.clear()
    epochs.run_epoch(Budget(WORK))
    assert 0.1 * WORK <= crew.spent["early"] < 0.3 * WORK


def test_without_any_gain_the_workers_go_by_their_openings(crew):
    crew.add("first")
    crew.add("second", opening=0.3)
    run(task())
    assert 3 * crew.spent["first"] == pytest.approx(crew.spent["second"], rel=0.15)


def test_only_workers_with_a_role_and_an_opening_run_and_they_share_their_object(crew):
    crew.add("once", gains=1, repeats=False)
    crew.add("again")
    crew.add("without an opening", opening=0)
    crew.add("of another role", role=Role.PROOF)
    run(task(roles=Role.BOUND))
    assert (set(crew.spent), crew.starts) == ({"once", "again"}, 1)


def test_what_a_worker_declines_goes_to_the_others(crew):
    crew.add("declining", opening=0.9, most=0)
    crew.add("willing")
    run(task())
    assert crew.spent["willing"] == pytest.approx(WORK, rel=0.01)


def test_an_endless_job_ends_once_all_workers_decline(crew):
    crew.add("tiring", most=10**8)
    job = Job([task(stage=Stage.PROOF)], in_growing_epochs=True)
    job.run(Budget())
    assert 10**8 <= job.budget.spent < 10**9


def test_a_closed_component_gets_no_more_work(crew):
    crew.add("gaining", gains=90)
    closing = task(size=3)
    assert run(closing) < 0.3 * WORK
    assert closing.incumbent.closed


def test_components_get_their_openings_by_their_edges(crew, monkeypatch):
    monkeypatch.setattr(scheduler, "COMPETITION", (0,) * len(Stage))
    sizes = {}

    def note(incumbent, share):
        share.spend(round(share.work))
        sizes[incumbent.edge_count] = share.spent

    crew.rows.append(Worker(crew.start, note, Role.SET, False, (100,) * len(Stage)))
    run(task(300), task(100))
    assert sizes == {100: WORK / 4, 300: 3 * WORK / 4}
