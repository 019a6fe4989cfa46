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


@pytest.fixture
def miniature(monkeypatch):
    """Small graphs get short rounds, threads, regions, clusters: all that large ones get."""
    settings = {
        "heuristics.annealing": {"FEWEST_FOR_FIRST_SETS": 0, "MOST_COOLING": 500},
        "exact.cluster_bound": {"FIRST_SIZE": 8},
        "pipeline.anytime": {"LARGE_EDGES": 250},
        "pipeline.cluster_search": {"SPARSE": 99, "FEWEST_VERTICES": 0, "LP_WORK": 100},
        "pipeline.effort": {"SMALL_WORK": 1e6, "ROUND_WORK": 2e6},
        "pipeline.loop": {"LEAST_SHARED_WORK": 0},
        "pipeline.region_search": {"FEWEST_REGION_EDGES": 15, "REGION_EDGES": 300, "CELL": 4},
    }
    for module, values in settings.items():
        for name, value in values.items():
            monkeypatch.setattr(f"nx_diamond.core.{module}.{name}", value)
    monkeypatch.setattr("nx_diamond.core.pipeline.region_search.MOST_CUT", 1)


@pytest.fixture(scope="module")
def through_the_pipeline():
    """Tiny problems, which oracles can check, otherwise get a direct proof and never reach it."""
    from nx_diamond.core.pipeline import anytime

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(anytime, "solve_tiny", lambda *_: None)
        yield
