import networkx as nx
import pytest
from hypothesis import given

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.blocks import Blocks
from nx_diamond.core.presolve.export import Export
from nx_diamond.core.presolve.free_blocks import FreeBlocks

from examples import without_loops
from minors import edges_of, edges_that_count, loaded
from strategies import multigraphs


@pytest.mark.parametrize("kind", [1, 2, 3])
@given(multigraphs(max_nodes=30).map(without_loops))
def test_the_edges_kept_are_those_of_blocks_with_more_edges_than_vertices(kind, G):
    kept, free_count = nx.MultiGraph(), 0
    for block in nx.biconnected_components(nx.Graph(G)):
        if kind * G.subgraph(block).size() > len(block):
            kept.add_edges_from(G.subgraph(block).edges())
        else:
            free_count += 1
    presolver = loaded(G, kind)
    FreeBlocks(presolver.rules, Blocks(presolver.graph)).cut(Budget())
    assert edges_of(Export(presolver.graph, kind, Budget()).kernel()) == edges_that_count(
        kept, kind
    )
    assert presolver.rule_counts()["free block"] == free_count
