"""`.ci/run` runs these on the oldest and the newest NetworkX that we support."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.algorithms.dispatch import IMPLEMENTATIONS
from nx_diamond.backend.info import get_info
from nx_diamond.backend.interface import backend

import oracles
from helpers import output_of


@pytest.fixture(params=["plain", "keyword", "priority"])
def route(request):
    """The keywords for a call by each route. Any warning fails a test."""
    before = nx.config.backend_priority.algos
    if request.param == "priority":
        nx.config.backend_priority = ["diamond"]
    yield {"backend": "diamond"} if request.param == "keyword" else {}
    nx.config.backend_priority = before


def test_every_function_answers_by_every_route(convert, route):
    G = convert(nx.wheel_graph(8))
    assert nxd.diamond_hitting_set(G, **route) == {0}
    assert nxd.solve(G=G, weight={0: 0.5}, method="primal-dual", **route).cost == 0.5
    assert not nxd.is_cactus_forest(G, **route)
    assert nxd.is_diamond_hitting_set(G, [0], **route)
    oracles.assert_diamond(nx.wheel_graph(8), nxd.find_diamond(G, **route))


def test_the_backend_runs_exactly_when_it_is_asked_to(convert, route, monkeypatch):
    monkeypatch.setattr(backend, "diamond_hitting_set", lambda G, *_, **__: G)
    G = convert(nx.wheel_graph(8))
    asked = bool(route or nx.config.backend_priority.algos)
    assert (nxd.diamond_hitting_set(G, **route) is G) == asked


def test_edits_in_place_between_calls_are_seen(route):
    G = nx.diamond_graph()
    nx.set_node_attributes(G, 5, "weight")
    for node in G:
        G.nodes[node]["weight"] = 4 - node
        assert nxd.diamond_hitting_set(G, "weight", **route) == {node}
    del G._adj[1][2], G._adj[2][1]  # behind the back of NetworkX's cache
    assert nxd.diamond_hitting_set(G, "weight", **route) == set()


def test_other_backends_keep_their_cached_graphs():
    G = nx.diamond_graph()
    G.__networkx_cache__["backends"] = {"other": {"key": "graph"}}
    nxd.solve(G, backend="diamond")
    assert G.__networkx_cache__ == {"backends": {"other": {"key": "graph"}, "diamond": {}}}


def test_a_solved_graph_pickles_without_the_package(route):
    G = nx.wheel_graph(8)
    nxd.solve(G, **route)
    stored = pickle.dumps(G)
    assert b"nx_diamond" not in stored
    copy = pickle.loads(stored)
    assert nxd.solve(copy, **route) == nxd.solve(copy, **route) == nxd.solve(G)


def test_threads_that_share_a_graph_get_no_cache_warning():
    G, interval = nx.wheel_graph(8), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            costs = set(pool.map(lambda _: nxd.solve(G, backend="diamond").cost, range(3000)))
    finally:
        sys.setswitchinterval(interval)
    assert costs == {1}


def test_a_graph_may_have_its_cache_switched_off(route):
    G = nx.wheel_graph(8)
    G.__networkx_cache__ = None
    assert nxd.diamond_hitting_set(G, **route) == {0}


def test_the_environment_variable_routes_our_functions_and_no_others():
    code = """
import networkx as nx, nx_diamond as nxd
from nx_diamond.backend.interface import backend
G = nx.wheel_graph(8)
print(nxd.diamond_hitting_set(G), nxd.diamond_hitting_set(G), nx.is_connected(G), end=" ")
backend.diamond_hitting_set = lambda *_, **__: "from the backend"
print(nxd.diamond_hitting_set(G))
"""
    assert output_of(code, NETWORKX_BACKEND_PRIORITY="diamond") == "{0} {0} True from the backend"


def test_importing_networkx_loads_the_description_alone():
    code = "import sys, networkx; print(*sorted(m for m in sys.modules if m.startswith('nx_d')))"
    loaded = output_of(code).replace("nx_diamond", "").split()
    assert loaded == [".backend", ".backend.info", ".backend.settings"]


ROUTED = """
import nx_diamond as nxd
from nx_diamond.backend.interface import backend
backend.solve_hitting_set = backend.diamond_hitting_set = lambda *_, **__: "from the backend"
print(nxd.solve(nx.wheel_graph(8)), nxd.diamond_hitting_set(nx.wheel_graph(8)))
"""


def test_a_setting_may_name_each_function_before_it_is_imported():
    code = "import networkx as nx\n"
    for name in IMPLEMENTATIONS:
        priority = ["diamond"] if name == "solve_hitting_set" else []
        code += f"nx.config.backend_priority.{name} = {priority}\n"
    assert output_of(code + ROUTED) == "from the backend {0}"


def test_the_environment_may_name_one_function():
    setting = {"NETWORKX_BACKEND_PRIORITY_SOLVE_HITTING_SET": "diamond"}
    assert output_of("import networkx as nx" + ROUTED, **setting) == "from the backend {0}"


def test_networkx_still_checks_its_settings():
    with pytest.raises(AttributeError, match="solve_nothing"):
        nx.config.backend_priority.solve_nothing = ["diamond"]
    with pytest.raises(ValueError, match="Unknown backend"):
        nx.config.backend_priority.solve_hitting_set = ["ruby"]


def test_the_description_lists_every_function():
    drop_ins = "maximum_independent_set", "min_weighted_vertex_cover"
    assert set(get_info()["functions"]) == {*IMPLEMENTATIONS, *drop_ins}
