"""What a caller's type checker sees. `mypy` checks this file, and pytest does not run it.

An ignore that is not needed is an error, so each one asserts that its line is rejected.
"""

from typing import Any, assert_type

import igraph
import networkx as nx
import numpy as np

import nx_diamond as nxd


def misspelt_names_are_rejected(G: "nx.Graph[str]") -> None:
    nxd.solve(G, method="exact", problem="vertex-cover")
    nxd.solve(G, method="exakt")  # type: ignore[call-overload]
    nxd.solve(G, problem="cover")  # type: ignore[call-overload]
    nxd.diamond_hitting_set(G, method="algorithm-3")
    nxd.diamond_hitting_set(G, method="exakt")  # type: ignore[call-overload]
    nxd.feedback_vertex_set(G, method="exakt")  # type: ignore[call-overload]
    nxd.min_weighted_vertex_cover(G, method="algorithm-3")  # type: ignore[call-overload]


def answers_have_the_graphs_nodes(G: "nx.Graph[str]") -> None:
    assert_type(nxd.solve(G), nxd.Solution[str])
    assert_type(nxd.solve(G, weight=G.degree).nodes, frozenset[str])
    assert_type(nxd.diamond_hitting_set(G, {"a": 2}), set[str])
    nxd.solve(G, backend="diamond")


def an_igraph_graph_is_accepted(g: igraph.Graph) -> None:
    g.delete_vertices(nxd.solve(g, weight=g.degree).nodes)


def an_array_is_accepted() -> None:
    assert_type(nxd.diamond_hitting_set(np.zeros((3, 2), int)), set[Any])


def a_graph_without_types_has_any_nodes(G: Any) -> None:
    for node in nxd.diamond_hitting_set(G):
        node.upper()


def the_edges_need_no_test_for_none(G: "nx.Graph[str]") -> None:
    solution = nxd.solve(G, remove="edges")
    G.remove_edges_from(solution.edges)
    for u, v in solution.edges:
        print(u, v, solution.message.lower())
    solution.edges.append(1)  # type: ignore[union-attr]


def the_solution_of_an_interrupt_is_passed_on(G: "nx.Graph[str]") -> None:
    try:
        nxd.solve(G)
    except KeyboardInterrupt as interrupt:
        nxd.solve(G, initial=getattr(interrupt, "solution", None))


def the_node_type_may_be_left_out(solution: nxd.Solution) -> None:
    assert_type(solution.nodes, frozenset[Any])
