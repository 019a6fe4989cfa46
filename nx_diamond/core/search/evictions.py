"""The cheapest vertices to take out of the forest, so that a removed one can go back."""

from cython.cimports.libc.math import INFINITY

from nx_diamond.core.arrays import Array, Weights, ints, records
from nx_diamond.core.search.trails import Trails

NONE = -1
NOTHING, IMPOSSIBLE = 0, 1  # the plans that cost zero and infinity
MOST_STEPS = 1 << 17  # of one walk; it bounds the memory for plans
RING_SAMPLE = 24  # members of a ring that are tried as its gap, so that a long ring costs no more
MIX = 0x9E3779B1  # 2**32 over the golden ratio


class Plan:
    """A set of vertices: two plans together or, if `first` is negative, ~first and a plan."""

    price: float
    first: int
    second: int


class Branch:
    """The best plans for all that lies below a node, by the link that they leave to its parent."""

    none: int  # no path from the entering vertex
    single: int  # at most a simple path
    any: int  # perhaps a path with a cycle on it
    loose: int  # if the parent goes
    gone: int  # with the node itself taken out


class Evictions:
    """Dynamic programming along the trails, from the neighbours up.

    Seen from the entering vertex, a branch of the forest acts as a link of strength 0, 1 or 2.
    Strengths add where branches meet, and 3 is a diamond. On trees the plan is the cheapest there
    is. A ring is either kept, or opened at one gap and then treated as one vertex.

    Each choice prices a vertex up to the share `noise` below its weight, by a hash of the vertex
    and a salt. That breaks ties evenly, and gives near ties a chance.
    """

    def __init__(self, trails: Trails, weights: Weights, noise: float) -> None:
        self.trails = trails
        self.forest = self.trails.forest
        self.weights: Array[float] = weights
        self.noise = noise / 2**32
        steps = min(len(self.trails.steps), MOST_STEPS)
        self.plans = records(Plan, 24 * steps + 2)  # a walker makes fewer than 18, a step 6
        self.plans[IMPOSSIBLE].price = INFINITY
        self.branches = records(Branch, steps)
        self.pending = ints(2 * steps + 2)
        self.victims = ints(2 * steps + 2)
        self.victim_count = self.plan_count = self.salt = self.work = 0
        self.price = 0.0

    def choose(self, vertex: int, limit: float, most_steps: int, salt: int) -> bool:
        """Find `victims` that make room for a removed vertex. One may be listed twice.

        False if they would weigh more than the finite `limit`, or the walk is too long.
        `price` is then what the plan had come to.
        """
        self.salt, self.plan_count, self.price = salt, 2, 0.0
        self.trails.start(vertex)
        self.work += 2 + self.trails.walker_count
        if self.trails.walker_count > MOST_STEPS:
            return False
        plan = NOTHING
        for step in range(self.trails.blocker_count):
            blocker = self.trails.steps[step].node
            plan = self._evict(blocker, self._price(blocker), plan)
        if self.plans[plan].price <= limit:
            arrived = self.trails.walk(min(self.trails.walker_count + most_steps, MOST_STEPS))
            self.work += self.trails.step_count - self.trails.blocker_count
            if not arrived:
                return False
            plan = self._plan_trees(plan, limit)
        self.price = self.plans[plan].price
        if self.price > limit:
            return False
        self._unpack(plan)
        weight = 0.0
        for index in range(self.victim_count):
            weight += self.weights[self.victims[index]]
        return weight <= limit

    def _plan_trees(self, plan: int, limit: float) -> int:
        """Add a plan for each tree. A trail is taken after those that end on it."""
        for walker in range(self.trails.blocker_count, self.trails.walker_count):
            while (
                self.trails.walkers[walker].waiting == 0 and self.trails.walkers[walker].last >= 0
            ):
                self.trails.walkers[walker].waiting = NONE
                best = self._climb(walker)
                host = self.trails.walkers[walker].joined
                if host == NONE:
                    plan = self._both(plan, best)
                    best = NOTHING
                else:
                    best = self.branches[walker].loose
                    self.trails.walkers[host].waiting -= 1
                    walker = host
                if self.plans[plan].price + self.plans[best].price > limit:
                    return self._both(plan, best)
        return plan

    def _climb(self, walker: int) -> int:
        """Carry a branch up a trail, and return its best plan."""
        self.branches[walker].none = IMPOSSIBLE
        simple = self.trails.walkers[walker].strength == 1
        self.branches[walker].single = NOTHING if simple else IMPOSSIBLE
        self.branches[walker].any = self.branches[walker].loose = NOTHING
        step, last = walker, self.trails.walkers[walker].last
        while True:
            node = self.trails.steps[step].node
            if node >= self.forest.first_ring:
                self._pass_ring(walker, step)
            else:
                other = self.trails.steps[step].joiner
                while other != NONE:
                    self._merge(walker, other)
                    other = self.trails.walkers[other].sibling
                step = self._pass_path(walker, step, last)
            if step == last:
                return self.branches[walker].any
            step = self.trails.steps[step].onward

    def _pass_path(self, walker: int, step: int, last: int) -> int:
        """Go on to just below the next junction, or ring that matters, and return that step."""
        vertex = self.trails.steps[step].node
        price = self._price(vertex)
        loose, whole = self.branches[walker].loose, self.branches[walker].any
        none, single = self.branches[walker].none, self.branches[walker].single
        gone = self._evict(vertex, price, loose)
        none, whole = self._better(none, gone), self._better(whole, gone)
        is_simple = self.plans[single].price < self.plans[none].price
        best, least, count = NONE, self.plans[none].price - self.plans[whole].price, 0
        while True:
            is_simple &= self.forest.nodes[vertex].strength == 1
            if step == last:
                break
            onward = self.trails.steps[step].onward
            if self.trails.steps[onward].joiner != NONE:
                break
            if self.trails.steps[onward].node >= self.forest.first_ring:
                if is_simple or onward == last:
                    break
                onward = self.trails.steps[onward].onward  # its top
                if self.trails.steps[onward].joiner != NONE:
                    break
            step, vertex = onward, self.trails.steps[onward].node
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
        # The plans in which the member under one of the branches is the gap.
        none = single = double = self.branches[walker].gone
        other = self.trails.steps[step].joiner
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
            other = self.trails.walkers[other].sibling
        is_end = self.trails.walkers[walker].joined == NONE
        is_end = is_end and self.trails.walkers[walker].last == step
        none, whole = self.branches[walker].none, self.branches[walker].any
        if self.trails.steps[step].joiner == NONE and self.branches[walker].single == none:
            return
        gap = self._cheapest_gap(self.trails.steps[step].node, is_end)
        single = self._improve(self._better(none, single), self.branches[walker].single, gap)
        self.branches[walker].single = single
        self.branches[walker].any = self._improve(self._better(kept, double), whole, gap)
        self.branches[walker].loose = whole

    def _cheapest_gap(self, ring: int, top_too: bool) -> int:
        """A plan that opens a ring. A blocker does so for nothing."""
        best, least = NONE, INFINITY
        member = ring
        for _ in range(RING_SAMPLE):
            vertex = self.forest.nodes[ring].up if member == ring else member
            if 0 <= self.forest.nodes[vertex].stamp - self.trails.base < self.trails.blocker_count:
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

    def _evict(self, vertex: int, price: float, plan: int) -> int:
        self.plans[self.plan_count].price = price + self.plans[plan].price
        self.plans[self.plan_count].first = ~vertex
        self.plans[self.plan_count].second = plan
        self.plan_count += 1
        return self.plan_count - 1

    def _both(self, first: int, second: int) -> int:
        self.plans[self.plan_count].price = self.plans[first].price + self.plans[second].price
        self.plans[self.plan_count].first = first
        self.plans[self.plan_count].second = second
        self.plan_count += 1
        return self.plan_count - 1

    def _better(self, first: int, second: int) -> int:
        return second if self.plans[second].price < self.plans[first].price else first

    def _improve(self, plan: int, first: int, second: int) -> int:
        """The better of one plan, and of two others together."""
        return self._better(plan, self._both(first, second))

    def _unpack(self, plan: int) -> None:
        self.victim_count, self.pending[0], depth = 0, plan, 1
        while depth:
            depth -= 1
            plan = self.pending[depth]
            while plan != NOTHING:
                if self.plans[plan].first < 0:
                    self.victims[self.victim_count] = ~self.plans[plan].first
                    self.victim_count += 1
                else:
                    self.pending[depth] = self.plans[plan].first
                    depth += 1
                plan = self.plans[plan].second
