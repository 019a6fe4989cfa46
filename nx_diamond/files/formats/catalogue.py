"""The table of graph formats: those that we read, and those that we only refuse by name."""

from collections.abc import Callable
from dataclasses import dataclass

from nx_diamond.files.file_graph import FileGraph
from nx_diamond.files.formats.borrowed import read_dot, read_graph6, read_leda
from nx_diamond.files.formats.edge_list import read_edge_list
from nx_diamond.files.formats.gml import read_gml
from nx_diamond.files.formats.markup import read_gexf, read_graphml
from nx_diamond.files.formats.matrix import read_matrix
from nx_diamond.files.formats.metis import read_metis
from nx_diamond.files.formats.neighbours import read_adjacency_list, read_lgl, read_sif
from nx_diamond.files.formats.node_link import read_node_link
from nx_diamond.files.formats.numbered import read_dimacs, read_matrix_market
from nx_diamond.files.formats.pajek import read_pajek
from nx_diamond.files.formats.ucinet import read_dl
from nx_diamond.files.source import Source


@dataclass(frozen=True)
class Format:
    read: Callable[[Source], FileGraph]
    start: str | None = None  # a pattern for the text after any comments
    suffixes: str = ""  # these decide if no pattern does
    options: tuple[str, ...] = ()  # those of TABLE_OPTIONS that it takes


TABLE_OPTIONS = "separator", "comments", "header", "columns"
SPLITTING = TABLE_OPTIONS[:2]

FORMATS = {
    "edgelist": Format(read_edge_list, options=TABLE_OPTIONS),
    "adjlist": Format(read_adjacency_list, None, "adjlist multiline_adjlist", SPLITTING),
    "sif": Format(read_sif, None, "sif", SPLITTING),
    "matrix": Format(read_matrix, options=SPLITTING),
    "metis": Format(read_metis, None, "metis chaco"),
    "dimacs": Format(read_dimacs, r"(c.*\s+)*+p[ \t]+[a-z]{2,}([ \t]+\d+){2}", "dimacs col clq"),
    "mtx": Format(read_matrix_market, None, "mtx"),
    "graphml": Format(read_graphml, r"(?s)(?=<).*?(?<=[<:])graphml[\s>]", "graphml"),
    "gexf": Format(read_gexf, r"(?s)(?=<).*?(?<=[<:])gexf[\s>]", "gexf"),
    "gml": Format(read_gml, r"((creator|version)\s.*\s+){0,2}graph\s*\[", "gml"),
    "pajek": Format(read_pajek, r"\*(vertices|network)\s|(.*\n){1,20}\s*\*vertices\s+\d", "paj"),
    "json": Format(read_node_link, r'\{\s*["}]|\[\s*[\[{]', "json cyjs"),
    "dot": Format(
        read_dot,
        r'(\s*(//.*|/\*(?s:.*?)\*/))*+\s*(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]*)\s*\{',
        "dot gv",
    ),
    "graph6": Format(read_graph6, r">>(graph|sparse)6<<", "g6 s6 graph6 sparse6"),
    "leda": Format(read_leda, r"LEDA\.GRAPH\s", "gw lgr leda"),
    "lgl": Format(read_lgl, None, "lgl"),
    "dl": Format(read_dl, r"dl[\s,]+(n[rcm]?|format)(\s*=|\s+\d+\s(?s:.*)\bdata:)", "dl"),
}
# Other names that users know. With `csv` the table may be a matrix, and PACE has used both DIMACS
# and edge lists, so the file decides.
ALIASES = {"snap": "edgelist", "konect": "edgelist", "csv": None, "tsv": None, "pace": None}

# What each is called, a pattern for its start, and its suffixes.
UNREAD = {
    "XML or HTML, but neither GraphML nor GEXF": (
        r"<(\?xml|!doctype|html|gxl|graph)\b",
        "xgmml gxl",
    ),
    "GDF": (r"nodedef>", "gdf"),
    "the Trivial Graph Format": (None, "tgf"),
    "Tulip's format": (r"\(tlp\s", "tlp"),
    "NetDraw's VNA": (r"\*(node|tie) (data|properties)", "vna"),
    "SteinLib's STP": (r"33D32945|section (comment|graph)\s", "stp"),
    "TSPLIB": (r"name\s*:(.*\n){1,9}dimension\s*:", "tsp hcp"),
    "Ligra's format": (r"(weighted)?adjacencygraph\n", ""),
    "digraph6": (r">>digraph6<<", "d6"),
    "a Mermaid diagram": (r"(graph|flowchart) (TB|TD|BT|LR|RL);?\s*\n.*--", "mmd"),
    "RDF": (r"@(prefix|base)\s|<\w+:\S+> <\w+:\S+> .* \.\n", "ttl nt rdf"),
    "YAML": (r"---\s*\n\w+:\s|!!python/", "yaml yml"),
    "a Harwell-Boeing matrix": (None, "hb rb rsa rua"),
    "a hypergraph": (None, "hgr"),
    "a formula of logic": (None, "cnf wcnf"),
}
