"""Local cuts raise the bound of graphs that are rich in triangles, and never too far."""

import math

import networkx as nx
import numpy as np
import pytest
from certified import replayed
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.parameters import Parameters

import families
import oracles
from examples import everything_removed
from known_optimum import KnownOptimum


def clustered(size, seed):
    H = nx.powerlaw_cluster_graph(size, 4, 0.9, seed)
    return families.weighted(H.edges, np.random.default_rng(seed).integers(5, 9, size).tolist())


def ascended(G, name="diamond", work=1e6, **parameters):
    worker = LpBound(everything_removed(G, name), parameters=Parameters(**parameters))
    worker.work(Budget(work))
    return worker


@pytest.mark.parametrize("seed", range(3))
def test_they_raise_a_bound_that_the_checker_confirms(seed):
    G = clustered(60, seed)
    without = ascended(G, work=5e6, lp_ranks=False, lp_local_cuts=False).proven
    proven = ascended(G, work=5e6, lp_ranks=False).proven
    assert proven.bound > without.bound
    assert replayed(G, proven.steps()) == math.ceil(proven.bound)


@settings(max_examples=40)
@given(name=st.sampled_from(oracles.PROBLEMS[:2]), seed=st.integers(0, 10**6))
def test_any_values_of_the_cuts_give_a_true_bound_and_the_checker_finds_the_same(name, seed):
    G, rng = nx.MultiGraph(clustered(9, seed)), np.random.default_rng(seed)
    G.add_edges_from([edge for edge in G.edges() for _ in range(2) if rng.random() < 0.1])
    best = oracles.optimum(G, name)
    worker = ascended(G, name, 1e5, lp_ranks=False, lp_cliques=False, lp_local_sweeps=0)
    relaxation, step = worker.relaxation, worker.incumbent.step
    values = np.asarray(relaxation.dual.local.cuts)["value"]
    for noise in 0, 1e-9, 0.01, 0.3, 3, 1e9, 1e300, math.inf, math.nan:
        with np.errstate(all="ignore"):
            values += noise * relaxation.typical_weight * rng.normal(0.03, 0.05, len(values))
        relaxation.proven = None
        list(relaxation.prove())
        bound = relaxation.proven.bound
        assert bound <= best
        assert (
            replayed(G, relaxation.proven.steps(), name) == math.ceil(max(bound, 0) / step) * step
        )


@pytest.mark.parametrize("seed", range(3))
def test_none_excludes_the_optimum_at_the_root_or_in_the_search(seed, monkeypatch, tune):
    tune(direct_proofs=False, small_proofs=False, dynamic_program=False, work_before_lp=0)
    tune(lp_ranks=False, node_rank_work=0)
    G, watch = clustered(26, seed), KnownOptimum(monkeypatch)
    ascended(G, lp_ranks=False, lp_local_sweeps=0)
    assert watch.checked["LpBound", "local cut"]
    assert nxd.solve(G, "weight", "exact").optimal
    assert watch.checked["Prover", "local cut"]
