import random

import networkx as nx
import pytest

from nx_diamond.core.graphs.link_graph import LinkGraph

from helpers import to_core


def slots_of(graph, vertex):
    slots = []
    for _ in range(graph.links(vertex)):
        slots.append(graph.next_slot(slots[-1]) if slots else graph.first_slot(vertex))
    return slots


def bypass(graph, model, vertex, label):
    (u, u_slot), (v, v_slot) = [(graph.target(s), graph.twin(s)) for s in slots_of(graph, vertex)]
    graph.remove(vertex)
    model.remove_node(vertex)
    if model.has_edge(u, v):
        graph.relabel(graph.find(u, v), label)
    else:
        graph.attach(u, u_slot, v, v_slot, label)
    model.add_edge(u, v, label=label)


@pytest.mark.parametrize("copies", [1, 40], ids=["scanned", "hubs"])
@pytest.mark.parametrize("seed", range(10))
def test_link_graph_agrees_with_networkx(seed, copies):
    rng = random.Random(seed)
    model = nx.gnm_random_graph(20, 40, seed)
    source = nx.MultiGraph(model)
    source.add_edges_from(list(model.edges) * (copies - 1))
    graph = LinkGraph(to_core(source), 0)
    nx.set_edge_attributes(model, 0, "label")
    while model:
        vertex = rng.choice(list(model))
        touched = set(model[vertex])
        if len(touched) == 2:
            bypass(graph, model, vertex, rng.randrange(99))
        elif touched:
            other = rng.choice(sorted(touched))
            graph.detach(graph.find(vertex, other))
            model.remove_edge(vertex, other)
            touched = {vertex, other}
        else:
            graph.remove(vertex)
            model.remove_node(vertex)

        assert sorted(iter(graph.pop_touched, -1)) == sorted(touched)
        assert (graph.vertex_count, graph.link_count) == (len(model), model.size())
        assert {u for u in source if graph.has(u)} == set(model)
        for u in model:
            labels = {v: data["label"] for v, data in model[u].items()}
            assert {graph.target(s): graph.label(s) for s in slots_of(graph, u)} == labels
            found = {v: graph.find(u, v) for v in model if v != u}
            assert {v: graph.label(s) for v, s in found.items() if s != -1} == labels
