from contextlib import ExitStack

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("oracles", "helpers", "certificates", "certified")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(params=["networkx", "igraph"])
def convert(request):
    """Turns a NetworkX graph on the nodes 0 to n - 1 into a graph of each library in turn."""
    from helpers import to_igraph

    return to_igraph if request.param == "igraph" else lambda G: G


@pytest.fixture
def tune():
    """Changes parameters of the core for the rest of the test, and returns them all."""
    from nx_diamond.core import parameters

    with ExitStack() as stack:
        yield lambda **values: stack.enter_context(parameters.changed(**values))


@pytest.fixture
def miniature(tune):
    """Small graphs get short rounds, threads, regions, clusters: all that large ones get."""
    tune(small_work=1e6, round_work=2e6, least_shared_work=0, large_edges=250)
    tune(most_cooling=500, most_large_cooling=500, most_weighted_cooling=500)
    tune(cluster_density=99, cluster_lp_work=100, first_cluster_size=8)
    return tune(fewest_region_edges=15, region_edges=300, cell_vertices=4, most_cut=1)


@pytest.fixture(scope="module")
def through_the_pipeline():
    """Tiny problems, which oracles can check, otherwise get a direct proof and never reach it."""
    from nx_diamond.core import parameters

    with parameters.changed(direct_proofs=False):
        yield
