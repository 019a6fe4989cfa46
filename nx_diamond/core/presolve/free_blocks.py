"""Each obstacle lies within one block, so the links of a block without one can be deleted."""

import cython
from cython.cimports.nx_diamond.core.presolve.rule_numbers import FREE_BLOCK
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.blocks import Blocks
from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import ints


class FreeBlocks:
    """One pass over the blocks. owners[v] is 1 + the current block, if v is in that block."""

    def __init__(self, rules: Rules, blocks: Blocks) -> None:
        self.rules, self.blocks = rules, blocks
        self.graph = self.rules.graph
        self.owners = ints(self.graph.size)

    def cut(self, budget: Budget) -> None:
        with cython.nogil:
            self.blocks.find(False, budget)
            for block in range(self.blocks.count):
                if self._is_free(block):
                    self.rules.counts[FREE_BLOCK] += 1
                    self._cut_block(block)
                self.graph.charge(budget)

    def _is_free(self, block: int) -> bool:
        """Whether a block has no more edges than vertices."""
        first, end = self.blocks.starts[block], self.blocks.starts[block + 1]
        for place in range(first, end):
            heed_signals(place)
            self.owners[self.blocks.members[place]] = block + 1
        top = self.blocks.members[first]  # it may have many other links, and is not scanned
        excess = -2 * (end - first)  # 2 × (edges − vertices), as a link is met at both ends
        for place in range(first + 1, end):
            heed_signals(place)
            arc = self.graph.vertices[self.blocks.members[place]].first
            while arc and excess <= 0:
                head = self.graph.arcs[arc].head
                if self.owners[head] == block + 1:
                    excess += self.graph.arcs[arc].strength * (1 + (head == top))
                arc = self.graph.arcs[arc].next
        return excess <= 0

    def _cut_block(self, block: int) -> None:
        for place in range(self.blocks.starts[block] + 1, self.blocks.starts[block + 1]):
            following = self.graph.vertices[self.blocks.members[place]].first
            while following:
                arc, following = following, self.graph.arcs[following].next
                if self.owners[self.graph.arcs[arc].head] == block + 1:
                    self.graph.cut(arc)
