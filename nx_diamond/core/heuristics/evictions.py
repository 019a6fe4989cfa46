"""The cheapest vertices to take out of the forest, so that a removed one can go back."""

from cython.cimports.libc.math import INFINITY
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.heuristics.tree_paths import TreePaths
from nx_diamond.core.support.arrays import Array, Weights, ints, records

NOTHING, IMPOSSIBLE = 0, 1  # the choices that cost zero and infinity
MOST_STEPS = 1 << 17  # of one walk; it bounds the memory for choices
RING_SAMPLE = 24  # members of a ring that are tried as its gap, so that a long ring costs no more
MIX = 0x9E3779B1  # 2**32 over the golden ratio


class Choice:
    """A set of vertices: two choices together or, if `first` is negative, ~first and a choice."""

    price: float
    first: int
    second: int


class Branch:
    """The best choices below a node, by the link that they leave to its parent."""

    none: int  # no path from the entering vertex
    single: int  # at most a simple path
    any: int  # perhaps a path with a cycle on it
    loose: int  # if the parent goes
    gone: int  # with the node itself taken out


class Evictions:
    """Dynamic programming along the paths, from the neighbours up.

    Seen from the entering vertex, a branch of the forest acts as a link of strength 0, 1 or 2.
    Strengths add where branches meet, and 3 is a diamond. On trees the choice is the cheapest there
    is. A ring is either kept, or opened at one gap and then treated as one vertex.

    Each choice prices a vertex up to the part `noise` below its weight, by a hash of the vertex
    and a salt. That breaks ties evenly, and gives near ties a chance.
    """

    def __init__(self, paths: TreePaths, weights: Weights, noise: float) -> None:
        self.paths = paths
        self.forest = self.paths.forest
        self.weights: Array[float] = weights
        self.noise = noise / 2**32
        steps = min(len(self.paths.steps), MOST_STEPS)
        self.choices = records(Choice, 24 * steps + 2)  # a walker makes fewer than 18, a step 6
        self.choices[IMPOSSIBLE].price = INFINITY
        self.branches = records(Branch, steps)
        self.pending = ints(2 * steps + 2)
        self.victims = ints(2 * steps + 2)
        self.victim_count = self.choice_count = self.salt = self.work = 0
        self.price = 0.0

    def choose(self, vertex: int, limit: float, most_steps: int, salt: int) -> bool:
        """Find `victims` that make room for a removed vertex. One may be listed twice.

        False if they would weigh more than the finite `limit`, or the walk is too long.
        `price` is then what the choice had come to.
        """
        self.salt, self.choice_count, self.price = salt, 2, 0.0
        self.paths.start(vertex)
        self.work += 2 + self.paths.walker_count
        if self.paths.walker_count > MOST_STEPS:
            return False
        choice = NOTHING
        for step in range(self.paths.blocker_count):
            blocker = self.paths.steps[step].node
            choice = self._evict(blocker, self._price(blocker), choice)
        if self.choices[choice].price <= limit:
            arrived = self.paths.walk(min(self.paths.walker_count + most_steps, MOST_STEPS))
            self.work += self.paths.step_count - self.paths.blocker_count
            if not arrived:
                return False
            choice = self._choose_in_trees(choice, limit)
        self.price = self.choices[choice].price
        if self.price > limit:
            return False
        self._unpack(choice)
        weight = 0.0
        for index in range(self.victim_count):
            weight += self.weights[self.victims[index]]
        return weight <= limit

    def _choose_in_trees(self, choice: int, limit: float) -> int:
        """Add a choice for each tree. A path is taken after those that end on it."""
        for walker in range(self.paths.blocker_count, self.paths.walker_count):
            while self.paths.walkers[walker].waiting == 0 and self.paths.walkers[walker].last >= 0:
                self.paths.walkers[walker].waiting = NONE
                best = self._climb(walker)
                host = self.paths.walkers[walker].joined
                if host == NONE:
                    choice = self._both(choice, best)
                    best = NOTHING
                else:
                    best = self.branches[walker].loose
                    self.paths.walkers[host].waiting -= 1
                    walker = host
                if self.choices[choice].price + self.choices[best].price > limit:
                    return self._both(choice, best)
        return choice

    def _climb(self, walker: int) -> int:
        """Carry a branch up a path, and return its best choice."""
        self.branches[walker].none = IMPOSSIBLE
        simple = self.paths.walkers[walker].strength == 1
        self.branches[walker].single = NOTHING if simple else IMPOSSIBLE
        self.branches[walker].any = self.branches[walker].loose = NOTHING
        step, last = walker, self.paths.walkers[walker].last
        while True:
            node = self.paths.steps[step].node
            if node >= self.forest.first_ring:
                self._pass_ring(walker, step)
            else:
                other = self.paths.steps[step].joiner
                while other != NONE:
                    self._merge(walker, other)
                    other = self.paths.walkers[other].sibling
                step = self._pass_path(walker, step, last)
            if step == last:
                return self.branches[walker].any
            step = self.paths.steps[step].onward

    def _pass_path(self, walker: int, step: int, last: int) -> int:
        """Go on to just below the next junction, or ring that matters, and return that step."""
        vertex = self.paths.steps[step].node
        price = self._price(vertex)
        loose, whole = self.branches[walker].loose, self.branches[walker].any
        none, single = self.branches[walker].none, self.branches[walker].single
        gone = self._evict(vertex, price, loose)
        none, whole = self._better(none, gone), self._better(whole, gone)
        is_simple = self.choices[single].price < self.choices[none].price
        best, least, count = NONE, self.choices[none].price - self.choices[whole].price, 0
        while True:
            is_simple &= self.forest.nodes[vertex].strength == 1
            if step == last:
                break
            onward = self.paths.steps[step].onward
            if self.paths.steps[onward].joiner != NONE:
                break
            if self.paths.steps[onward].node >= self.forest.first_ring:
                if is_simple or onward == last:
                    break
                onward = self.paths.steps[onward].onward  # its top
                if self.paths.steps[onward].joiner != NONE:
                    break
            step, vertex = onward, self.paths.steps[onward].node
            price = self._price(vertex)
            best = vertex if price < least else best
            least = min(least, price)
            count += 1
        if best != NONE:
            none = self._evict(best, least, whole)
        self.branches[walker].gone = self._evict(vertex, price, whole) if count else gone
        self.branches[walker].none = none
        self.branches[walker].single = self._better(none, single) if is_simple else none
        self.branches[walker].any = self.branches[walker].loose = whole
        self.work += 2 + (count >> 1)
        return step

    def _pass_ring(self, walker: int, step: int) -> None:
        """A kept ring lets one branch through, as a double link. An open one lets them add up."""
        kept = self.branches[walker].any
        # The choices in which the member under one of the branches is the gap.
        none = single = double = self.branches[walker].gone
        other = self.paths.steps[step].joiner
        while other != NONE:
            gone, cut = self.branches[other].gone, self.branches[other].none
            thin, whole = self.branches[other].single, self.branches[other].any
            kept = self._improve(self._both(kept, cut), self.branches[walker].none, whole)
            double = self._improve(
                self._improve(self._both(double, cut), single, thin), none, whole
            )
            double = self._improve(double, self.branches[walker].any, gone)
            single = self._improve(self._both(single, cut), none, thin)
            single = self._improve(single, self.branches[walker].single, gone)
            none = self._both(none, cut)
            self._merge(walker, other)
            other = self.paths.walkers[other].sibling
        is_end = self.paths.walkers[walker].joined == NONE
        is_end = is_end and self.paths.walkers[walker].last == step
        none, whole = self.branches[walker].none, self.branches[walker].any
        if self.paths.steps[step].joiner == NONE and self.branches[walker].single == none:
            return
        gap = self._cheapest_gap(self.paths.steps[step].node, is_end)
        single = self._improve(self._better(none, single), self.branches[walker].single, gap)
        self.branches[walker].single = single
        self.branches[walker].any = self._improve(self._better(kept, double), whole, gap)
        self.branches[walker].loose = whole

    def _cheapest_gap(self, ring: int, top_too: bool) -> int:
        """A choice that opens a ring. A blocker does so for nothing."""
        best, least = NONE, INFINITY
        member = ring
        for _ in range(RING_SAMPLE):
            vertex = self.forest.nodes[ring].up if member == ring else member
            if 0 <= self.forest.nodes[vertex].stamp - self.paths.base < self.paths.blocker_count:
                return NOTHING
            if (top_too or member != ring) and (price := self._price(vertex)) < least:
                best, least = vertex, price
            self.work += 1
            member = self.forest.places[member].next
            if member == ring:
                break
        return IMPOSSIBLE if best == NONE else self._evict(best, least, NOTHING)

    def _merge(self, walker: int, other: int) -> None:
        """Add another walker's branch, which ends at the same node."""
        none, single = self.branches[walker].none, self.branches[walker].single
        cut, thin = self.branches[other].none, self.branches[other].single
        double = self._improve(self._both(self.branches[walker].any, cut), single, thin)
        self.branches[walker].any = self._improve(double, none, self.branches[other].any)
        self.branches[walker].single = self._improve(self._both(single, cut), none, thin)
        self.branches[walker].none = self._both(none, cut)
        loose = self._both(self.branches[walker].loose, self.branches[other].loose)
        self.branches[walker].loose = loose
        self.work += 2

    def _price(self, vertex: int) -> float:
        bits = (self.salt ^ vertex) * MIX
        bits = (bits ^ bits >> 15) * MIX
        return self.weights[vertex] * (1 - self.noise * bits)

    def _evict(self, vertex: int, price: float, choice: int) -> int:
        self.choices[self.choice_count].price = price + self.choices[choice].price
        self.choices[self.choice_count].first = ~vertex
        self.choices[self.choice_count].second = choice
        self.choice_count += 1
        return self.choice_count - 1

    def _both(self, first: int, second: int) -> int:
        self.choices[self.choice_count].price = (
            self.choices[first].price + self.choices[second].price
        )
        self.choices[self.choice_count].first = first
        self.choices[self.choice_count].second = second
        self.choice_count += 1
        return self.choice_count - 1

    def _better(self, first: int, second: int) -> int:
        return second if self.choices[second].price < self.choices[first].price else first

    def _improve(self, choice: int, first: int, second: int) -> int:
        """The better of one choice, and of two others together."""
        return self._better(choice, self._both(first, second))

    def _unpack(self, choice: int) -> None:
        self.victim_count, self.pending[0], depth = 0, choice, 1
        while depth:
            depth -= 1
            choice = self.pending[depth]
            while choice != NOTHING:
                if self.choices[choice].first < 0:
                    self.victims[self.victim_count] = ~self.choices[choice].first
                    self.victim_count += 1
                else:
                    self.pending[depth] = self.choices[choice].first
                    depth += 1
                choice = self.choices[choice].second
