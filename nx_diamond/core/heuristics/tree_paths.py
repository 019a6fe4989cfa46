"""The paths in the forest that join a removed vertex's neighbours."""

from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.cactus.rooted_cacti import RootedCacti
from nx_diamond.core.support.arrays import records

STAMP_LIMIT = 500_000_000  # leaves room in 32 bits for a step on every node


class Step:
    node: int
    walker: int
    onward: int  # the same walker's next step
    joiner: int  # the first walker that ended on this step, or NONE


class Walker:
    strength: int  # of the edges from the removed vertex to where it starts
    last: int  # the last of its steps that lies between two neighbours, or NONE
    joined: int  # the walker on whose path it ended, or NONE
    sibling: int  # the next walker that ended on the same step, or NONE
    waiting: int  # how many walkers ended on its path


class TreePaths:
    """One *walker* climbs from each neighbour, until it meets a path, a root or a blocker.

    A *blocker* is a neighbour whose own edges are a diamond, so that it must go in any case.
    The blockers come first among the steps, and then walker i starts on step i.

    The walkers take turns, and the last one left stops. So a walk costs about as much as the paths
    between the neighbours, however deep the forest is.
    """

    def __init__(self, forest: RootedCacti) -> None:
        self.forest = forest
        self.steps = records(Step, len(self.forest.nodes))
        self.walkers = records(Walker, forest.first_ring)
        self.base = 1  # a node's stamp is this + the step on it, or lower if there is none
        self.step_count = self.walker_count = self.blocker_count = 0

    def start(self, vertex: int) -> None:
        """Put the blockers and the walkers on the neighbours of a removed vertex."""
        self.base += self.step_count
        if self.base > STAMP_LIMIT:
            for node in range(len(self.forest.nodes)):
                self.forest.nodes[node].stamp = 0
            self.base = 1
        self.forest.find_contacts(vertex)
        self.step_count = self.walker_count = count = self.forest.contact_count
        self.blocker_count = 0
        for index in range(self.walker_count):
            strength = self.forest.contacts[index].strength
            if strength == 3:
                walker = self.blocker_count
                self.blocker_count += 1
            else:
                count -= 1
                walker = count
            self._tread(walker, self.forest.contacts[index].vertex, walker)
            self.walkers[walker].strength = strength
            self.walkers[walker].last = self.walkers[walker].joined = NONE
            self.walkers[walker].waiting = 0

    def walk(self, most_steps: int) -> bool:
        """Find where the paths meet. False if that would take more than `most_steps`."""
        done, count = self.blocker_count, self.step_count
        spare = 1  # while no path has a dead end, the last walker can meet nothing
        while done + spare < count <= most_steps:
            up, walker = self.forest.nodes[self.steps[done].node].up, self.steps[done].walker
            step = 0 if up == NONE else self.forest.nodes[up].stamp - self.base
            if step < 0:
                self._tread(count, up, walker)
                self.steps[done].onward = count
                count += 1
            elif up == NONE or step < self.blocker_count:
                spare = 0
            else:
                self.walkers[walker].last = done
                self._join(walker, step)
            done += 1
        self.step_count = count
        return count <= most_steps

    def _tread(self, step: int, node: int, walker: int) -> None:
        self.forest.nodes[node].stamp = self.base + step
        self.steps[step].node = node
        self.steps[step].walker = walker
        self.steps[step].joiner = NONE

    def _join(self, walker: int, step: int) -> None:
        host = self.steps[step].walker
        self.walkers[walker].joined = host
        self.walkers[walker].sibling = self.steps[step].joiner
        self.steps[step].joiner = walker
        self.walkers[host].waiting += 1
        self.walkers[host].last = max(self.walkers[host].last, step)
