import copy
import io
from itertools import combinations

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from matplotlib import pyplot
from matplotlib.figure import Figure

import nx_diamond as nxd

from strategies import multigraphs


def drawn(G, solution, pos=None, **options):
    return nxd.draw(G, solution, pos, Figure().subplots(), **options)


def marks(ax, name):
    (collection,) = [collection for collection in ax.collections if collection.get_gid() == name]
    return collection


def nodes_at(points):
    """With the positions of `parabola`, the nodes among these points."""
    return [int(x) for x, y in points if x == int(x) and y == x * x]


def parabola(G):
    return {node: (node, node * node) for node in G}


@settings(max_examples=40)
@given(multigraphs())
def test_it_shows_the_removed_nodes_and_each_cycle_and_bridge_that_is_left(G):
    solution = nxd.solve(G, method="primal-dual")
    ax = drawn(G, solution, parabola(G), with_labels=False)
    assert set(nodes_at(marks(ax, "removed").get_offsets())) == solution.nodes
    G.remove_nodes_from(solution.nodes)
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    assert set(nodes_at(marks(ax, "kept").get_offsets())) == set(G)
    bridges = [sorted(nodes_at(ends)) for ends in marks(ax, "bridges").get_segments()]
    assert sorted(bridges) == sorted(map(sorted, nx.bridges(G)))
    cycles = [nodes_at(path.vertices) for path in marks(ax, "cycles").get_paths()]
    assert sorted(sorted(set(c)) for c in cycles) == sorted(map(sorted, nx.simple_cycles(G)))
    assert all(nx.is_path(G, cycle) for cycle in cycles if len(set(cycle)) > 2)


def test_cycles_that_meet_differ_in_colour(convert):
    G = nx.empty_graph(121)
    for triangle in range(60):  # each hangs on one of the first nodes
        nx.add_cycle(G, [triangle // 5, 2 * triangle + 1, 2 * triangle + 2])
    cycles = marks(drawn(convert(G), [], parabola(G)), "cycles")
    corners = [set(nodes_at(path.vertices)) for path in cycles.get_paths()]
    colours = list(map(tuple, cycles.get_edgecolors()))
    assert len(corners) == 60
    for first, second in combinations(range(60), 2):
        assert colours[first] != colours[second] or not corners[first] & corners[second]


def test_a_diamond_that_is_left_is_shown_as_one():
    ax = drawn(nx.wheel_graph(5), {1})
    assert len(marks(ax, "diamonds").get_segments()) == 5
    assert ax.get_legend().get_texts()[-1].get_text() == "diamonds left"


def test_igraph_takes_a_layout_and_gives_its_names():
    graph = igraph.Graph.Formula("a-b-c-a")
    layout = graph.layout_circle()
    ax = drawn(graph, ["b"], layout)
    assert marks(ax, "removed").get_offsets().tolist() == [layout[1]]
    assert sorted(text.get_text() for text in ax.texts) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("size", "with_labels", "count"), [(60, None, 60), (61, None, 1), (61, True, 61), (5, False, 0)]
)
def test_few_names_are_drawn_unasked(size, with_labels, count):
    G = nx.path_graph(size)
    assert len(drawn(G, {0}, parabola(G), with_labels=with_labels).texts) == count


def test_names_are_never_taken_for_mathematics():
    ax = drawn(nx.path_graph([r"$\nonsense{$", "$5 < $6"]), [])
    ax.figure.savefig(io.BytesIO(), format="png")
    assert {text.get_text() for text in ax.texts} == {r"$\nonsense{$", "$5 < $6"}


def test_without_axes_it_draws_on_the_current_ones_and_leaves_the_graph_alone():
    pyplot.switch_backend("agg")
    G = nx.karate_club_graph()
    before = copy.deepcopy(G)
    try:
        assert nxd.draw(G, {0}) is pyplot.gca() is nxd.draw(G, {1})
    finally:
        pyplot.close("all")
    assert nx.utils.graphs_equal(G, before)


@pytest.mark.parametrize("size", [0, 1, 2, 3])
def test_the_smallest_graphs_draw(convert, size):
    ax = drawn(convert(nx.complete_graph(size, nx.DiGraph)), [])
    ax.figure.savefig(io.BytesIO(), format="svg")
    assert len({tuple(point) for point in marks(ax, "kept").get_offsets()}) == size


@pytest.mark.parametrize(
    ("G", "solution", "pos", "error", "message"),
    [
        (igraph.Graph(50_001), [], None, ValueError, "too large to draw: 50,001 nodes"),
        (igraph.Graph.Full(633), [], None, ValueError, "too large to draw: 200,028 edges"),
        (nx.path_graph(2), [2], None, nx.NodeNotFound, "node 2"),
        (nx.path_graph(2), [], {0: (0, 0)}, ValueError, "for node 1"),
        (nx.path_graph(2), [], {0: (0, np.inf), 1: (1, 1)}, ValueError, "for node 0"),
    ],
)
def test_what_cannot_be_drawn_is_named(G, solution, pos, error, message):
    with pytest.raises(error, match=message):
        drawn(G, solution, pos)


def test_it_shows_the_removed_edges_and_the_cycles_that_are_left(convert):
    G = nx.MultiGraph([(0, 0), *nx.complete_graph(5).edges, (3, 4)])
    graph = convert(G)
    solution = nxd.solve(graph, remove="edges")
    edges = [list(G.edges)[e] if isinstance(e, int) else e for e in solution.edges]
    for given_as, options in (solution, {}), (set(solution.edges), {"remove": "edges"}):
        ax = drawn(graph, given_as, parabola(G), **options)
        cut = [sorted(nodes_at(ends)) for ends in marks(ax, "cut").get_segments()]
        assert sorted(cut) == sorted(sorted(edge[:2]) for edge in edges)
        texts = [text.get_text() for text in ax.get_legend().get_texts()]
        assert texts == ["5 edges removed", "2 cycles left"]
    assert len(marks(drawn(graph, solution), "kept").get_offsets()) == 5
