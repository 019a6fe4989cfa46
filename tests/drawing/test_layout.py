import networkx as nx
import numpy as np
import pytest

from nx_diamond.drawing.layout import lay_out


def points_of(G):
    G = nx.convert_node_labels_to_integers(G)
    return G, lay_out(len(G), np.array(G.edges, np.int32), np.zeros(G.size(), bool))


@pytest.mark.parametrize("side", [6, 25])  # with every vertex as a pivot, and with a sample
def test_a_grid_comes_out_unfolded(side):
    _, points = points_of(nx.grid_2d_graph(side, side))
    grid = points.reshape(side, side)
    turns = (np.diff(grid, axis=0)[:, 1:].conj() * np.diff(grid, axis=1)[1:]).imag
    assert (turns > 0).all() or (turns < 0).all()


def test_no_two_nodes_fall_together_and_each_run_is_the_same():
    parts = [
        nx.star_graph(12),
        nx.complete_bipartite_graph(2, 5),
        nx.path_graph(2),
        nx.path_graph(1),
    ]
    G, points = points_of(nx.disjoint_union_all(2 * parts))
    assert np.sort(abs(points - points[:, None]))[:, 1].min() > 0.3
    assert (points == points_of(G)[1]).all()
