"""Each family of inequalities holds for every hitting set."""

from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.bounds.cuts.diamonds import Diamonds
from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.bounds.cuts.russian_doll import RussianDoll
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.graphs.links import Links

import oracles
from helpers import to_problem
from strategies import multigraphs

SEARCHES = {
    "cliques": lambda links, rows: Cliques(links, rows).separate(Budget()),
    "diamonds": lambda links, rows: Diamonds(links, rows).separate(Budget(), 0.01, 10_000),
    "ranks": lambda links, rows: Ranks(links, rows).separate(Budget(), 100_000),
    "hasty ranks": lambda links, rows: Ranks(links, rows).separate(Budget(), 60),
}


def links_of(G, name="diamond"):
    problem = to_problem(G, name)
    return Links(problem.graph, np.ones(len(G)), problem.kind, Budget())


def bare(G):
    return nx.MultiGraph([(u, v) for u, v in G.edges() if u != v])


def holds(G, members, need, name="diamond"):
    part = G.subgraph(members)
    fewer = combinations(members, need - 1)
    return not any(oracles.is_hitting_set(part, nodes, name) for nodes in fewer)


def rows_of(G, name, search, point, greedy=False):
    rows = CutPool(np.ones(len(G)))
    if not greedy:
        rows.end_greed()
    np.asarray(rows.point)[:] = point
    SEARCHES[search](links_of(G, name), rows)
    spans = pairwise(rows.starts[: rows.count + 1])
    return [(list(rows.members[a:b]), rows.needs[row]) for row, (a, b) in enumerate(spans)]


@pytest.mark.parametrize("search", SEARCHES)
@settings(max_examples=80)
@given(G=multigraphs(10), name=st.sampled_from(oracles.PROBLEMS), seed=st.integers(0, 99))
def test_every_row_holds(search, G, name, seed):
    point = np.random.default_rng(seed).random(len(G)) * (seed % 3) / 5
    for members, need in rows_of(G, name, search, point, greedy=seed % 2):
        assert len(set(members)) == len(members)
        assert holds(bare(G), members, need, name)


@pytest.mark.parametrize("search", ["cliques", "diamonds", "ranks"])
def test_rows_are_found_at_hubs(search):
    G = nx.path_graph(2)
    G.add_edges_from((hub, node) for hub in (0, 1) for node in range(2, 302))
    G.add_edges_from((node, node + 1) for node in range(2, 302, 2))
    rows = rows_of(G, "diamond", search, 0)
    assert rows
    assert all(holds(G, members, need) for members, need in rows)


@settings(max_examples=80)
@given(G=multigraphs(10))
def test_a_patch_knows_its_optimum_and_trims_to_a_minimal_set(G):
    patch, need = RussianDoll(), 0
    patch.clear(10**9)
    for v in range(len(G)):
        for u in range(v):
            if G.has_edge(u, v):
                patch.join(u, G.number_of_edges(u, v))
        need = patch.add()
    assert not holds(G, list(G), need + 1)
    if need:
        bits = patch.trim(len(G), np.arange(len(G), dtype=np.int32), 10**9)
        members = {v for v in G if bits >> v & 1}
        assert holds(G, members, need)
        assert not any(holds(G, members - {v}, need) for v in members)


@settings(max_examples=80)
@given(G=multigraphs(10), fixed=st.integers(1, 4))
def test_a_patch_counts_on_its_fixed_vertices(G, fixed):
    def can_stay(nodes):
        return oracles.is_hitting_set(G, set(G) - set(nodes), "diamond")

    def need_of(free):
        sizes = range(len(free) + 1)
        stays = (kept for size in sizes for kept in combinations(free, size))
        return len(free) - max(len(kept) for kept in stays if can_stay([*forest, *kept]))

    G, forest = nx.MultiGraph(G), list(G)[:fixed]
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    assume(forest and nx.is_forest(G.subgraph(forest)))
    free = [v for v in list(G)[fixed:] if can_stay([*forest, v])]
    order, patch = forest + free, RussianDoll()
    patch.clear(10**9)
    for place, v in enumerate(order):
        for earlier, u in enumerate(order[:place]):
            if G.has_edge(u, v):
                patch.join(earlier, G.number_of_edges(u, v))
        need = patch.add_fixed() if v in forest else patch.add()
    assert need == need_of(free)
    if need:
        bits = patch.trim(len(order), np.arange(len(order), dtype=np.int32), 10**9)
        assert need_of([v for place, v in enumerate(order) if bits >> place & 1]) == need


@settings(max_examples=60)
@given(G=multigraphs(8), name=st.sampled_from(oracles.PROBLEMS))
def test_the_shares_within_a_cactus_forest_sum_to_less_than_its_size(G, name):
    links = links_of(G, name)
    GirthSearch(links).raise_shares(Budget(), 1e9)
    shares = dict(zip(zip(links.lows, links.highs, strict=True), links.shares, strict=True))
    assert set(shares) == {(min(edge), max(edge)) for edge in bare(G).edges()}
    for size in range(1, len(G) + 1):
        for kept in map(set, combinations(G, size)):
            if (
                sum(Fraction(share) for ends, share in shares.items() if set(ends) <= kept)
                > size - 1
            ):
                assert not oracles.is_hitting_set(bare(G), set(G) - kept, name)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("work", [0, 4000, 1e9])
def test_a_share_comes_from_the_shortest_cycle_or_from_less(seed, work):
    G = nx.gnm_random_graph(80, 90 + 15 * seed, seed)
    links = links_of(G)
    GirthSearch(links).raise_shares(Budget(), work)
    for u, v, share in zip(links.lows, links.highs, links.shares, strict=True):
        rest = nx.restricted_view(G, [], [(u, v)])
        girth = nx.shortest_path_length(rest, u, v) + 1 if nx.has_path(rest, u, v) else 10**9
        assert 0.66 < share <= 1 - Fraction(1, girth)
        assert work < 1e9 or share == pytest.approx(1 - 1 / girth)
