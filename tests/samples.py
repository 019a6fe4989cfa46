"""Small files of each format, and short ways to read a file's text."""

import io
import warnings
from collections import Counter

import pytest

import nx_diamond as nxd

# The triangle 1, 2, 3 with a tail to 4, in each format.
EDGES = [("1", "2"), ("2", "3"), ("3", "1"), ("3", "4")]
PAIRS = "".join(f"{u} {v}\n" for u, v in EDGES)


def _each(template, items):
    return "".join(template.format(*item) for item in items)


SAMPLES = {
    "edgelist": "source,target,km\n" + _each('{},"{}",1.5\n', EDGES),
    "dimacs": "c a graph\np edge 4 4\nn 1 5\n" + _each("e {} {}\n", EDGES),
    "mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n% a graph\n4 4 4\n" + PAIRS,
    "graphml": '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    '<key id="w" for="node" attr.name="cost" attr.type="int"><default>2</default></key>\n'
    '<graph edgedefault="undirected">\n<node id="1"><data key="w">5</data></node>\n'
    + _each('<node id="{}"/>\n', "234")
    + _each('<edge source="{}" target="{}"/>\n', EDGES)
    + "</graph>\n</graphml>\n",
    "gexf": '<gexf xmlns="http://gexf.net/1.3" version="1.3">\n<graph>\n<nodes>\n'
    + _each('<node id="{}"/>\n', "1234")
    + "</nodes>\n<edges>\n"
    + _each('<edge source="{}" target="{}"/>\n', EDGES)
    + "</edges>\n</graph>\n</gexf>\n",
    "gml": 'Creator "a [tool]"\ngraph [\n'
    + _each("node [ id {} ]\n", "1234")
    + _each("edge [ source {} target {} ]\n", EDGES)
    + "]\n",
    "pajek": "*Vertices 4\n" + _each('{0} "{0}"\n', "1234") + "*Edges\n" + PAIRS,
    "json": '{"nodes": [\n{"id": 1},\n{"id": 2},\n{"id": 3},\n{"id": 4}],\n"links": ['
    + _each('\n{{"source": {}, "target": {}}},', EDGES)[:-1]
    + "]}\n",
}


def as_file(content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode())


def read(content, weights=None, **options):
    """The graph in a text, and its notices as one string."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        table = None if weights is None else as_file(weights)
        G = nxd.read_graph(as_file(content), weights=table, **options)
    return G, "\n".join(str(warning.message) for warning in caught)


def refusal(content, weights=None, **options):
    """The one line with which a text is refused."""
    with pytest.raises(ValueError, match=r"\A<file>.*\Z") as caught:
        read(content, weights, **options)
    return str(caught.value).removeprefix("<file>")


def assert_edges(G, edges):
    assert Counter(map(frozenset, G.edges())) == Counter(map(frozenset, edges))
