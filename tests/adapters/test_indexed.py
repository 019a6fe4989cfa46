"""SciPy's sparse matrices and rustworkx's graphs, whose nodes are indices."""

import pickle

import networkx as nx
import numpy as np
import pytest
import rustworkx
from scipy import sparse

import nx_diamond as nxd

CLUB = nx.karate_club_graph()
MATRIX = nx.to_scipy_sparse_array(CLUB)
COSTS = 1 + np.arange(34) % 5


def to_rustworkx(G, kind=rustworkx.PyGraph):
    graph = kind()
    graph.add_nodes_from([{"cost": int(cost)} for cost in COSTS])
    graph.add_edges_from(list(G.edges(data=True)))
    return graph


def untidy(matrix):
    """With repeated entries, some of which cancel, in rows that are not sorted."""
    rows = [[*matrix[[u]].indices[::-1], u, u] for u in range(34)]
    data = [x for row in rows for x in [1] * (len(row) - 1) + [-1]]
    return sparse.csr_array((data, np.concatenate(rows), np.cumsum([0, *map(len, rows)])))


@pytest.mark.parametrize(
    "graph",
    [
        *[MATRIX.asformat(name) for name in ("csr", "csc", "coo", "lil", "dok", "bsr")],
        sparse.csr_matrix(MATRIX),
        sparse.triu(MATRIX),
        sparse.tril(MATRIX).astype(bool),
        untidy(MATRIX),
        to_rustworkx(CLUB),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_the_answer_is_that_of_networkx_and_the_graph_stays_as_it_was(graph):
    before = pickle.dumps(getattr(graph, "indices", None))
    options = {"method": "primal-dual", "problem": "feedback-vertex-set"}
    solution = nxd.solve(graph, COSTS, **options)
    assert solution == nxd.solve(CLUB, dict(enumerate(COSTS)), **options)
    assert set(map(type, solution.nodes)) == {int}
    assert nxd.is_diamond_hitting_set(graph, np.array([*solution.nodes]), backend="diamond")
    assert pickle.dumps(getattr(graph, "indices", None)) == before


@pytest.mark.parametrize(
    "G",
    [
        sparse.csr_array([[0, 1, 0], [0, 0, 1], [1, 0, 0]]),
        sparse.csr_array([[0, 1, 1], [2, 0, 1], [1, 1, 0]]),
        to_rustworkx(nx.complete_graph(3, nx.DiGraph), rustworkx.PyDiGraph),
    ],
)
def test_a_directed_graph_has_only_a_cover_and_the_advice_works(G):
    import igraph

    assert len(nxd.min_weighted_vertex_cover(G)) == 2
    with pytest.raises(nx.NetworkXNotImplemented) as caught:
        nxd.solve(G)
    assert nxd.is_cactus_forest(eval(str(caught.value).partition("pass ")[2].split(" instead")[0]))
    with pytest.raises(nx.NetworkXNotImplemented) as caught:
        nxd.feedback_vertex_set(G)
    if hasattr(igraph.Graph, "feedback_vertex_set"):
        assert eval(str(caught.value).rpartition(": ")[2])


def test_a_full_diagonal_warns_where_loops_count():
    laplacian = nx.laplacian_matrix(CLUB)
    assert nxd.solve(laplacian).cost == 6
    with pytest.warns(UserWarning, match=r"full diagonal.*scipy.sparse.triu\(G, 1\)"):
        assert len(nxd.min_weighted_vertex_cover(laplacian)) == 34
    assert len(nxd.min_weighted_vertex_cover(sparse.triu(laplacian, 1))) == 14


def test_a_stored_zero_warns_and_both_readings_can_be_had():
    rows, columns = np.triu_indices(4, 1)
    G = sparse.csr_array(([0, 1, 1, 1, 1, 0], (rows, columns)), shape=(4, 4))
    with pytest.warns(UserWarning, match=r"zero at \(0, 1\).*from_scipy_sparse.*eliminate_zeros"):
        assert nxd.solve(G).cost == 0
    assert nxd.solve(nx.from_scipy_sparse_array(G)).cost == 1
    G.eliminate_zeros()
    assert nxd.solve(G).cost == 0


def test_a_symmetric_matrix_may_hold_nan():
    G = MATRIX.astype(float)
    G[0, 1] = G[1, 0] = np.nan
    assert nxd.solve(G).cost == 6
    with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight nan"):
        nxd.solve(G, "weight", remove="edges")


def test_the_mappings_of_rustworkx_are_weights():
    graph = to_rustworkx(CLUB)
    for remove, weight in [
        ("nodes", rustworkx.betweenness_centrality(graph)),
        ("edges", rustworkx.edge_betweenness_centrality(graph)),
    ]:
        solution = nxd.solve(graph, weight, "primal-dual", remove=remove)
        assert solution.cost == pytest.approx(
            sum(weight[x] for x in solution.edges or solution.nodes)
        )


def test_the_entries_of_a_matrix_are_the_costs_of_its_edges():
    expected = nxd.solve(CLUB, "weight", "exact", remove="edges", gap=0.5)
    solution = nxd.solve(MATRIX, "weight", "exact", remove="edges", gap=0.5)
    assert solution.cost == sum(MATRIX[edge] for edge in solution.edges) >= expected.lower_bound
    assert nxd.is_diamond_hitting_set(CLUB, solution)


def test_indices_may_have_holes():
    graph, G = to_rustworkx(CLUB), CLUB.copy()
    graph.remove_nodes_from([0, 5])
    G.remove_nodes_from([0, 5])
    expected = nxd.solve(G, dict(enumerate(COSTS)), keep=[33])
    for weight in "cost", COSTS, COSTS[list(G)], dict(enumerate(COSTS)):
        assert nxd.solve(graph, weight, keep=[33]) == expected
    with pytest.raises(nx.NodeNotFound, match="node 5 of keep"):
        nxd.solve(graph, keep=[5])
    solution = nxd.solve(graph, "weight", "primal-dual", remove="edges")
    assert solution.cost == sum(graph.get_edge_data_by_index(e)["weight"] for e in solution.edges)
    for edge in solution.edges:
        graph.remove_edge_from_index(edge)
    assert nxd.is_cactus_forest(nx.Graph(list(graph.edge_list())))


@pytest.mark.parametrize("graph", [rustworkx.PyGraph(), sparse.csr_array((3, 3))])
@pytest.mark.parametrize("remove", ["nodes", "edges"])
def test_a_graph_without_edges(graph, remove):
    assert nxd.solve(graph, remove=remove).cost == 0


def test_a_function_that_returns_a_graph_says_what_it_needs():
    with pytest.raises(TypeError, match="must be of NetworkX or igraph"):
        nxd.reduce_bonds(MATRIX)
