import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("oracles", "helpers", "certificates")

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
