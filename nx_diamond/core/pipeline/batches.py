"""How the open components are dealt to jobs."""

import copy
from itertools import count

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import shares
from nx_diamond.core.pipeline.jobs import Job
from nx_diamond.core.pipeline.scheduler import Task
from nx_diamond.core.pipeline.shares import Stage
from nx_diamond.core.pipeline.workers import Role
from nx_diamond.core.problem import Problem

Claim = tuple[Incumbent, Role]  # a component, and the roles that it needs

# The roles of a component that has two, or three and more jobs. Further ones search too.
SPLITS = [[Role.SET, Role.BOUND | Role.PROOF], [Role.SET, Role.BOUND, Role.PROOF]]
PROOF_SPLITS = [[Role.PROOF, Role.SET | Role.BOUND], SPLITS[1]]


class Batches:
    """Makes lists of jobs. Those without a deadline do not depend on how many run at once."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem = problem
        self.seeds = count(seed << 32, 1 << 16)  # a worker may use the seeds after its own

    def default(self, claims: list[Claim], is_timed: bool) -> list[Job]:
        """The default work, shared by the edges. A large component is two jobs of equal time.

        Under a time limit it is one job, and the last, or it could leave no time for the others.
        """
        edges = sum(incumbent.edge_count for incumbent, roles in claims if Role.BOUND in roles)
        jobs = []
        for incumbent, roles in sorted(claims, key=lambda claim: -claim[0].edge_count):
            size = incumbent.edge_count
            total = max(edges, size)
            work = shares.kernel_work(total, self.problem) * size / total
            stage = shares.default_stage(size)
            if stage is not Stage.LARGE or is_timed:
                task = Task(incumbent, roles, stage, next(self.seeds))
                jobs.append(Job([task], work + shares.COMPONENT_WORK))
                continue
            for role in Role.SET, Role.MEND, Role.BOUND:
                if role in roles:
                    task = Task(_shielded(incumbent), role, stage, next(self.seeds))
                    more = shares.BOUND_WORK_AN_EDGE * size if role is Role.BOUND else 0
                    jobs.append(Job([task], work / 2 + more))
        if is_timed:
            jobs.sort(key=lambda job: job.tasks[0].stage is Stage.LARGE)
        return jobs

    def proofs(self, claims: list[Claim]) -> list[Job]:
        """One component after another, each until it is proven."""
        tasks = (Task(each, roles, Stage.PROOF, next(self.seeds)) for each, roles in claims)
        return [Job([task], in_growing_epochs=True) for task in tasks]

    def teams(self, claims: list[Claim], job_count: int, is_proof: bool) -> list[Job]:
        """Jobs that all run at once. Each takes turns on its components, until the end."""
        edges = sum(incumbent.edge_count for incumbent, _ in claims)
        sized = []
        for incumbent, roles in claims:
            size = incumbent.edge_count
            team = _split(roles, round(job_count * size / edges), is_proof)
            stage = Stage.PROOF if is_proof else shares.timed_stage(size, incumbent.problem.kind)
            tasks = (Task(incumbent, each, stage, next(self.seeds)) for each in team)
            sized += [(size / len(team), task) for task in tasks]
        jobs = [Job([], in_growing_epochs=is_proof) for _ in range(job_count)]
        loads = [0.0] * job_count
        for load, task in sorted(sized, key=lambda pair: -pair[0]):
            lightest = loads.index(min(loads))
            loads[lightest] += load
            jobs[lightest].tasks.append(task)
        return [job for job in jobs if job.tasks]


def _split(roles: Role, job_count: int, is_proof: bool) -> list[Role]:
    if job_count < 2 or roles is Role.MEND:
        return [roles]
    split = (PROOF_SPLITS if is_proof else SPLITS)[job_count > 2]
    split = [*split, *[Role.SET] * (job_count - len(split))]
    return [each & roles for each in split if each & roles]


def _shielded(incumbent: Incumbent) -> Incumbent:
    """A copy that passes its gains on but hears of none, so that no job depends on another."""
    shielded = copy.copy(incumbent)

    def pass_on() -> None:
        incumbent.offer(shielded.best.vertices)
        incumbent.raise_bound(shielded.bound)

    shielded.on_gain = pass_on
    return shielded
