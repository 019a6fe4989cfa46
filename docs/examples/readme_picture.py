"""Draws the README's picture: a backbone network of North America, and its cacti.

The network is janos-us-ca of SNDlib (Orlowski, Wessäly, Pióro and Tomaszewski, 2010), from the
package topohub (Jurkiewicz, 2023). It needs that package and matplotlib.
"""

import math
import re
from pathlib import Path

import networkx as nx
import topohub
from matplotlib.figure import Figure

import nx_diamond as nxd

PICTURE = Path(__file__).parent.parent / "images" / "backbone.png"
EAST_WEST = math.cos(math.radians(39))  # a degree of longitude, in degrees of latitude


def spelled_out(name):
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).replace("Sacrameto", "Sacramento")


G = nx.node_link_graph(topohub.get("sndlib/janos-us-ca", use_names=True), edges="edges")
G = nx.relabel_nodes(G, spelled_out)
pos = {city: (EAST_WEST * east, north) for city, (east, north) in G.nodes(data="pos")}
solution = nxd.solve(G)
figure = Figure(figsize=(11, 6.6), layout="constrained")
nxd.draw(G, solution, pos, figure.subplots())
figure.savefig(PICTURE, dpi=120, bbox_inches="tight")
print(solution)
