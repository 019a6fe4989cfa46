"""Graphs with their optima, and incumbents on them, for the tests of the core."""

import math
import random
from functools import cache

import networkx as nx
import numpy as np

from nx_diamond.core import parameters
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import primal_dual

import integer_program
import oracles
from helpers import to_problem

WEIGHTS = [[1], [1, 2, 3], range(1, 100), [0, 1, 1, 2, 5, 5, 9, math.inf]]


def tuned_prover(incumbent):
    """One with the parameters that the test has set."""
    return Prover(incumbent, 0, parameters.current())


def from_engine(G, problem="diamond"):
    """The engine's set, without its bound."""
    core = to_problem(nx.convert_node_labels_to_integers(G), problem)
    return Incumbent(core, primal_dual(core).vertices)


def everything_removed(G, problem="diamond"):
    """An incumbent that is as poor as can be."""
    core = to_problem(G, problem)
    return Incumbent(core, np.flatnonzero(core.weights < math.inf).astype(np.int32))


def without_loops(G):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    return G


def as_the_core_sees(G):
    nx.set_node_attributes(G, {node: float(w) for node, w in G.nodes(data="weight")}, "weight")
    return without_loops(G)


def with_weights(G, choices, rng, problem):
    """A multigraph with a few parallel edges, and weights for which a hitting set exists."""
    G = nx.MultiGraph(nx.convert_node_labels_to_integers(G))
    G.add_edges_from([edge for edge in G.edges() if rng.random() < 0.05])
    while True:
        nx.set_node_attributes(G, {node: rng.choice(choices) for node in G}, "weight")
        finite = [node for node, weight in G.nodes(data="weight") if weight < math.inf]
        if oracles.is_hitting_set(G, finite, problem):
            return G


def tree_of_blocks(rng):
    """Dense blocks that hang on each other, in more than one component."""
    G = nx.empty_graph(1)
    while len(G) < 40:
        joint = [rng.randrange(len(G))] * (rng.random() < 0.8)
        nodes = [*joint, *range(len(G), len(G) + rng.randint(4, 8))]
        G.add_nodes_from(nodes)
        G.add_edges_from(rng.sample(nodes, 2) for _ in range(3 * len(nodes)))
    return G


SHAPES = {
    "random": lambda rng: nx.gnm_random_graph(22, 48, rng),
    "cubic": lambda rng: nx.random_regular_graph(3, 26, rng),
    "grid": lambda _: nx.grid_2d_graph(4, 6),
    "hubs": lambda rng: nx.barabasi_albert_graph(60, 2, rng),
    "blocks": tree_of_blocks,
}


@cache
def solved_example(shape, weights, problem):
    rng = random.Random(f"{shape} {weights} {problem}")
    G = with_weights(SHAPES[shape](rng), WEIGHTS[weights], rng, problem)
    return G, integer_program.optimum(G, problem)


def assert_valid(G, incumbent, problem="diamond"):
    vertices = incumbent.best.vertices.tolist()
    assert oracles.is_hitting_set(G, vertices, problem)
    assert incumbent.cost == oracles.exact_cost(G, vertices)


def assert_proven(G, incumbent, optimum, problem="diamond"):
    assert_valid(G, incumbent, problem)
    assert incumbent.bound == incumbent.cost == optimum
