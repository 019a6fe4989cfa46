"""The engine's three rules: insert a link, reduce a vertex, raise the sparsity inequality."""

import cython
from cython.cimports.libc.math import INFINITY
from cython.cimports.nx_diamond.core.graphs.constants import NONE
from cython.cimports.nx_diamond.core.support.prefetch import prefetch

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.link_graph import LinkGraph
from nx_diamond.core.primal_dual.ledger import Ledger
from nx_diamond.core.primal_dual.purchases import Purchases
from nx_diamond.core.support.arrays import Array, Vertices, Weights, records


class EngineLink:
    thin_cost: float  # the residual cost of `thin`; that of `cut` is in the ledger
    thin: int  # the element that makes a double link simple; NONE on a simple link
    cut: int  # the element that removes the link
    slot: int  # where it was attached


class Engine:
    """One run of the rules, until the link graph is empty.

    A link that replaces others inherits the id, and so the ledger account, of the cheapest vertex
    or link in it. Its place in the ledger's queue then stays good. All input edges, which cannot be
    cut, share two further ids: `edge` and `double_edge`.

    Each input edge counts `copies` times: once for diamonds, twice for feedback vertex set, three
    times for vertex cover. The vertices of infinite weight must hold no diamond.
    """

    def __init__(self, source: Graph, weights: Weights, copies: int = 1) -> None:
        self.source = source
        self.copies = copies
        # Where every link is double, no cycle can stay, and a sharper sparsity inequality holds.
        self.link_rate = 2 if copies == 1 else 1  # a vertex's rate is this × its links − 1
        self.cut_rate = 3 if copies == 1 else 1  # and β = links − vertices + this
        self.edge = source.vertex_count
        self.double_edge = source.vertex_count + 1
        self.graph = LinkGraph(source, self.edge if copies == 1 else self.double_edge)
        self.ledger = Ledger(source.vertex_count + 2)
        self.links = records(EngineLink, source.vertex_count + 2)
        self.purchases = Purchases(source.vertex_count)
        self.bound = 0.0
        self.budget = Budget()
        self._open_accounts(weights)

    def _open_accounts(self, weights: Array[float]) -> None:
        with cython.nogil:
            for vertex in range(self.source.vertex_count):
                self.budget.spend(1)
                self.ledger.add(vertex, weights[vertex])
        for link, thin in (self.edge, NONE), (self.double_edge, self.purchases.never):
            self.ledger.add(link, INFINITY)
            self.links[link].cut = self.purchases.never
            self._set_thin(link, thin, INFINITY)

    def run(self) -> tuple[Vertices, float]:
        """The vertices bought, in order, and the value of the dual solution."""
        with cython.nogil:
            self._insert_parallel_edges()
            for vertex in range(self.source.vertex_count):
                if self.graph.has(vertex):
                    self._reduce_from(vertex)
            self.ledger.start()
            while self.graph.vertex_count:
                self._raise_sparsity()
                self._reduce_from(self.graph.pop_touched())
        return self.purchases.vertices(), self.bound

    # Rule 1: insert a link.

    def _insert_parallel_edges(self) -> None:
        """Insert the copies of edges that the link graph's first links do not stand for."""
        for u in range(self.source.vertex_count):
            first, end = self.source.offsets[u], self.source.offsets[u + 1]
            self.budget.spend(1 + end - first)
            for slot in range(first, end):
                v = self.source.neighbours[slot]
                extra = self.copies == 3 or (slot > first and v == self.source.neighbours[slot - 1])
                if extra and u < v and self.graph.has(u) and self.graph.has(v):
                    self.budget.spend(8)
                    self._insert(u, v, self.edge)

    def _insert(self, u: int, v: int, link: int) -> bool:
        """Settle a new link with the old one between u and v. True if it is left to be attached."""
        while True:
            slot = self.graph.find(u, v)
            if slot == NONE:
                return True
            old = self.graph.label(slot)
            if not self._is_double(old) and not self._is_double(link):
                self._merge(slot, old, link)
                return False
            if not self._raise_diamond(u, v, slot, link):
                self.ledger.close(link)
                return False

    def _merge(self, slot: int, old: int, new: int) -> None:
        """Make one double link of two simple ones."""
        cheap = self.ledger.cheaper(old, new)
        dear = new if cheap == old else old
        if cheap == self.edge:
            self.graph.relabel(slot, self.double_edge)
        else:
            self._set_thin(cheap, self.links[cheap].cut, self.ledger.residual(cheap))
            # Cheaper first, so that reverse delete tries to give the dearer one back.
            self.links[cheap].cut = self.purchases.join(self.links[cheap].cut, self.links[dear].cut)
            self.links[cheap].slot = slot
            self.ledger.add(cheap, self.ledger.residual(dear))
            self.graph.relabel(slot, cheap)
        self.ledger.close(dear)

    def _raise_diamond(self, u: int, v: int, slot: int, new: int) -> bool:
        """Pay for the diamond in two parallel links; buy what gets tight. True if `new` stays."""
        old = self.graph.label(slot)
        doubled = old if self._is_double(old) else new
        if self.graph.links(v) > self.graph.links(u):  # on a tie, the busier end hits more diamonds
            u, v = v, u
        tight = self.ledger.cheaper(self.ledger.cheaper(u, v), self.ledger.cheaper(old, new))
        thin_is_tight = self.links[doubled].thin_cost < self.ledger.residual(tight)

        amount = min(self.links[doubled].thin_cost, self.ledger.residual(tight))
        self.bound += amount
        self.links[doubled].thin_cost -= amount
        self.ledger.pay(u, amount)
        self.ledger.pay(v, amount)
        self.ledger.pay(old, amount)
        self.ledger.pay(new, amount)

        if thin_is_tight:
            self.purchases.buy(self.links[doubled].thin)
            self.links[doubled].thin = NONE
            return True
        if tight == old:
            self._buy_cut(old)
            return True
        if tight == new:
            self.purchases.buy(self.links[new].cut)
        else:
            self._buy_vertex(tight)
        return False

    # Rule 2: reduce.

    def _reduce_from(self, vertex: int) -> None:
        """Reduce a vertex, then every touched one."""
        while vertex != NONE:
            self.budget.spend(8)
            self._reduce(vertex)
            vertex = self.graph.pop_touched()

    def _reduce(self, vertex: int) -> None:
        """Drop or bypass a vertex with fewer than three links; give any other its rate."""
        links = self.graph.links(vertex)
        if links > 2:
            self.ledger.set_rate(vertex, self.link_rate * links - 1)
        elif links == 2:
            self._bypass(vertex)
        else:
            self.graph.remove(vertex)
            self.ledger.close(vertex)

    def _bypass(self, vertex: int) -> None:
        """Replace a vertex and its two links by one link."""
        self._expect_around(vertex)
        left = self.graph.first_slot(vertex)
        right = self.graph.next_slot(left)
        u, u_slot = self.graph.target(left), self.graph.twin(left)
        v, v_slot = self.graph.target(right), self.graph.twin(right)
        link = self._in_series(self.graph.label(left), vertex, self.graph.label(right))
        self.graph.remove(vertex)
        if self._insert(u, v, link):
            self.graph.attach(u, u_slot, v, v_slot, link)
            self.links[link].slot = u_slot

    def _in_series(self, left: int, vertex: int, right: int) -> int:
        """Make one link of a vertex and its two links.

        The cheapest of the three cuts the new link. To make it simple, each side that is double has
        to be made simple.
        """
        link = self.ledger.cheaper(vertex, self.ledger.cheaper(left, right))
        if link == vertex:
            self.links[link].cut = vertex
            self.ledger.set_rate(link, self.cut_rate)
        if self._is_double(left) and self._is_double(right):
            both = self.purchases.join(self.links[left].thin, self.links[right].thin)
            self._set_thin(link, both, self.links[left].thin_cost + self.links[right].thin_cost)
        else:
            side = left if self._is_double(left) else right
            self._set_thin(link, self.links[side].thin, self.links[side].thin_cost)
        if link != left:
            self.ledger.close(left)
        if link != vertex:
            self.ledger.close(vertex)
        if link != right:
            self.ledger.close(right)
        return link

    # Rule 3: sparsity.

    def _raise_sparsity(self) -> None:
        """Raise the sparsity inequality until an account is paid up, and buy what it is for."""
        since = self.ledger.clock
        tight = self.ledger.next_tight()
        beta = self.graph.link_count - self.graph.vertex_count + self.cut_rate
        self.bound += beta * (self.ledger.clock - since)
        if self.graph.has(tight):
            self.budget.spend(2 * self.graph.links(tight))
            self._buy_vertex(tight)
        elif self.graph.label(self.links[tight].slot) == tight:  # the link is still there
            self._buy_cut(tight)

    def _buy_vertex(self, vertex: int) -> None:
        self._expect_around(vertex)
        self.purchases.buy(vertex)
        self.graph.remove(vertex)
        self.ledger.close(vertex)

    def _buy_cut(self, link: int) -> None:
        self.purchases.buy(self.links[link].cut)
        self.graph.detach(self.links[link].slot)
        self.ledger.close(link)

    def _expect_around(self, vertex: int) -> None:
        """Start loading all that removing a vertex will touch, so that the waits overlap."""
        slot = NONE
        for _ in range(self.graph.links(vertex)):
            slot = self.graph.first_slot(vertex) if slot == NONE else self.graph.next_slot(slot)
            self.graph.expect(slot)
            self._expect(self.graph.target(slot))
            self._expect(self.graph.label(slot))

    def _expect(self, account: int) -> None:
        self.ledger.expect(account)
        prefetch(cython.address(self.links[account]))

    def _set_thin(self, link: int, element: int, cost: float) -> None:
        self.links[link].thin = element
        self.links[link].thin_cost = cost

    def _is_double(self, link: int) -> bool:
        return self.links[link].thin != NONE
