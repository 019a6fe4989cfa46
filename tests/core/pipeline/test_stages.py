"""The time that presolve saves on a large graph goes to a proof of its kernel."""

import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

KERNEL = nx.random_regular_graph(30, 80, seed=0)
HUB = len(KERNEL)


@pytest.fixture(scope="module")
def edges():
    """The kernel, and a hub with many leaves that is joined to all of its nodes."""
    others = np.delete(np.arange(200_000), HUB)
    return np.r_[KERNEL.edges, np.c_[np.full(len(others), HUB), others]]


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_the_default_proves_a_cover_whose_kernel_is_small_and_hard(edges, n_jobs):
    _, independent = nx.max_weight_clique(nx.complement(KERNEL), weight=None)
    solution = nxd.solve(edges, problem="vertex-cover", n_jobs=n_jobs)
    assert solution.lower_bound == solution.cost == 1 + len(KERNEL) - independent
    assert np.isin(edges, list(solution.nodes)).any(axis=1).all()


def test_the_default_work_alone_does_not_prove_it(edges, tune):
    """Or the test above would say nothing about the stage that follows."""
    tune(spare_proof_edges=0)
    assert not nxd.solve(edges, problem="vertex-cover").optimal
