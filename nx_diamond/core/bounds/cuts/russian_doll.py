"""The most vertices that a cactus forest keeps of a small graph, by Russian doll search."""

from cython.cimports.nx_diamond.core.support.bits import highest, lowest, only, size_of

from nx_diamond.core.support.arrays import Array


class RussianDoll:
    """A graph that grows by a vertex at a time, to at most 63. A set of vertices is their bits.

    ranks[v] is at least the size of the largest cactus forest among the vertices up to v, and
    equals it while the allowance of work lasts. It prunes every later search. During a search,
    mates[v] are the vertices of the kept cycles through v.
    """

    near: Array[int]  # the neighbours
    strong: Array[int]  # those by a double or triple link
    triple: Array[int]
    mates: Array[int]
    before: Array[int]  # what a walk along bridges had seen when it came to a vertex
    ranks: Array[int]

    def clear(self, allowance: int) -> None:
        self.size = self.work = self.witness = self.fixed = self.need = 0
        self.allowance = allowance
        self.near[0] = self.strong[0] = self.triple[0] = 0

    def join(self, earlier: int, strength: int) -> None:
        """Link the vertex that is to be added next to an earlier one."""
        v = self.size
        self.near[v] |= only(earlier)
        self.near[earlier] |= only(v)
        if strength >= 2:
            self.strong[v] |= only(earlier)
            self.strong[earlier] |= only(v)
        if strength >= 3:
            self.triple[v] |= only(earlier)
            self.triple[earlier] |= only(v)

    def add(self) -> int:
        """Add the next vertex. Returns how many vertices a hitting set now needs, at least."""
        v = self.size
        rank = self.ranks[v - 1] if v else 0
        if self._is_leaf(v, self.witness):
            self.witness |= only(v)
            rank += 1
        elif self._take(v, self.fixed, (only(v) - 1) & ~self.fixed, rank + 1):
            rank += 1
        else:
            self.need += 1
        return self._append(rank)

    def add_fixed(self) -> int:
        """Like `add`, for a vertex that stays, and counts in no rank.

        Such vertices have to form a forest, which each other vertex alone could join.
        """
        self.fixed |= only(self.size)
        self.witness |= only(self.size)
        return self._append(self.ranks[self.size - 1] if self.size else 0)

    def _append(self, rank: int) -> int:
        v = self.size
        self.ranks[v] = rank
        self.size += 1
        self.near[v + 1] = self.strong[v + 1] = self.triple[v + 1] = 0
        return self.need

    def trim(self, size: int, order: Array[int], allowance: int) -> int:
        """A subset of the first `size` vertices that needs as many. They are tried in `order`."""
        self.allowance = self.work + allowance
        members: int = (only(size) - 1) & ~self.fixed
        rank = self.ranks[size - 1]
        needed = self.fixed
        for place in range(size):
            v = order[place]
            rest = members & ~only(v)
            if needed & only(v):
                continue
            if self._is_leaf(v, rest | self.fixed) or not self._extend(self.fixed, rest, rank):
                members, rank = rest, rank - 1
            elif self.work < self.allowance:
                needed |= ~self.witness
        return members

    def _is_leaf(self, v: int, among: int) -> bool:
        """Whether v can join every cactus forest among these vertices."""
        ends = self.near[v] & among
        return not (ends & (ends - 1) or ends & self.triple[v])

    def _extend(self, kept: int, candidates: int, lack: int) -> bool:
        """Whether `lack` candidates can join the kept. True also if the allowance is used up."""
        if lack <= 0:
            self.witness = kept
            return True
        while size_of(candidates) >= lack and self.ranks[highest(candidates)] >= lack:
            v = highest(candidates)
            candidates ^= only(v)
            if self.work >= self.allowance or self._take(v, kept, candidates, lack):
                return True
            if self._is_leaf(v, kept | candidates):
                break
        return False

    def _take(self, v: int, kept: int, candidates: int, lack: int) -> bool:
        """Like `_extend`, with v the first to join. Each candidate alone could join the kept."""
        self.work += 3
        self._close_cycles(v, kept)
        kept |= only(v)
        found = self._extend(kept, self._filter(v, kept, candidates), lack - 1)
        on_cycles = rest = self.mates[v] | only(v)
        while rest:
            self.mates[lowest(rest)] &= ~on_cycles
            rest &= rest - 1
        return found

    def _close_cycles(self, v: int, kept: int) -> None:
        self.mates[v] = 0
        ends = self.near[v] & kept
        while ends & (ends - 1):
            start = lowest(ends)
            ends &= ends - 1
            step = cycle = self._bridge_tree(start, ends, kept) & ends
            if step:
                ends &= ~step
                while step != only(start):
                    step = self._bridges(lowest(step)) & self.before[lowest(step)]
                    cycle |= step
                cycle = rest = cycle | only(v)
                while rest:
                    self.mates[lowest(rest)] |= cycle
                    rest &= rest - 1

    def _filter(self, v: int, kept: int, candidates: int) -> int:
        """The candidates that can still join, now that v has."""
        component = todo = only(v)
        once = twice = component & 0
        while todo:
            self.work += 1
            near = self.near[lowest(todo)]
            twice |= once & near
            once |= near
            todo = (todo & (todo - 1)) | (near & kept & ~component)
            component |= todo
        candidates &= ~self.triple[v]
        todo = candidates & twice
        while todo:
            self.work += 1
            u = lowest(todo)
            todo &= todo - 1
            ends = self.near[u] & component
            other = ends & (ends - 1)
            extra = other & (other - 1) | ends & self.strong[u]
            if extra or not self._bridge_tree(lowest(ends), other, kept) & other:
                candidates ^= only(u)
        return candidates

    def _bridge_tree(self, start: int, goals: int, kept: int) -> int:
        """The vertices that a walk along bridges sees, until it sees a goal."""
        seen: int = only(start)
        todo = seen
        while todo and not seen & goals:
            v = lowest(todo)
            self.before[v] = seen
            todo = (todo & (todo - 1)) | (self._bridges(v) & kept & ~seen)
            seen |= todo
        if seen & goals:
            self.before[lowest(seen & goals)] = seen
        return seen

    def _bridges(self, v: int) -> int:
        """The neighbours by a simple link that is on no kept cycle."""
        return self.near[v] & ~self.strong[v] & ~self.mates[v]
