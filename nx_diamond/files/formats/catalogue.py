"""The table of graph formats, and which one a file has: by a flag, its start, suffix or shape."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.borrowed import read_dot, read_gml, read_graph6, read_leda
from nx_diamond.files.formats.edge_list import KONECT, read_edge_list
from nx_diamond.files.formats.markup import read_gexf, read_graphml
from nx_diamond.files.formats.matrix import read_matrix
from nx_diamond.files.formats.metis import read_metis
from nx_diamond.files.formats.neighbours import read_adjacency_list, read_lgl, read_sif
from nx_diamond.files.formats.node_link import read_node_link
from nx_diamond.files.formats.numbered import find_sizes, read_dimacs, read_matrix_market
from nx_diamond.files.formats.pajek import read_pajek
from nx_diamond.files.formats.shapes import format_by_shape
from nx_diamond.files.formats.ucinet import read_dl
from nx_diamond.files.source import Source
from nx_diamond.files.tables.dialect import HEAD
from nx_diamond.files.tables.table import Table


class Format(NamedTuple):
    read: Callable[[Source], ListedGraph]
    start: str | None = None  # a pattern for the text after any comments
    suffixes: str = ""  # these decide if no pattern does
    options: tuple[str, ...] = ()  # those of TABLE_OPTIONS that it takes


TABLE_OPTIONS = "separator", "comments", "header", "columns"
SPLITTING, LISTS = TABLE_OPTIONS[:2], TABLE_OPTIONS[:3]
COMMENTS = re.compile(r"(\s*([#%]|c(?=\s)).*)*+\s*")
DOT = r'(\s*(//.*|/\*(?s:.*?)\*/))*+\s*(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]*)\s*\{'

FORMATS = {
    "edgelist": Format(read_edge_list, options=TABLE_OPTIONS),
    "adjlist": Format(read_adjacency_list, None, "adjlist multiline_adjlist", LISTS),
    "sif": Format(read_sif, None, "sif", LISTS),
    "matrix": Format(read_matrix, options=SPLITTING),
    "metis": Format(read_metis, None, "metis chaco"),
    "dimacs": Format(read_dimacs, r"(c.*\s+)*+p[ \t]+[a-z]{2,}([ \t]+\d+){2}", "dimacs col clq"),
    "mtx": Format(read_matrix_market, None, "mtx"),
    "graphml": Format(read_graphml, r"(?s)(?=<).*?(?<=[<:])graphml[\s>]", "graphml"),
    "gexf": Format(read_gexf, r"(?s)(?=<).*?(?<=[<:])gexf[\s>]", "gexf"),
    "gml": Format(read_gml, r"((creator|version)\s.*\s+){0,2}graph\s*\[", "gml"),
    "pajek": Format(read_pajek, r"\*(vertices|network)\s|(.*\n){1,20}\s*\*vertices\s+\d", "paj"),
    "json": Format(read_node_link, r'\{\s*["}]|\[\s*[\[{]', "json cyjs", ("columns",)),
    "dot": Format(read_dot, DOT, "dot gv"),
    "graph6": Format(read_graph6, r">>(graph|sparse)6<<", "g6 s6 graph6 sparse6"),
    "leda": Format(read_leda, r"LEDA\.GRAPH\s", "gw lgr leda"),
    "lgl": Format(read_lgl, None, "lgl"),
    "dl": Format(read_dl, r"dl[\s,]+(n[rcm]?|format)(\s*=|\s+\d+\s(?s:.*)\bdata:)", "dl"),
}
# Other names that users know. With `csv` the table may be a matrix, and PACE has used both DIMACS
# and edge lists, so the file decides.
ALIASES = {"snap": "edgelist", "konect": "edgelist", "csv": None, "tsv": None, "pace": None}

# The formats that are refused by name: each with a pattern for its start, and its suffixes.
UNREAD = {
    "XML or HTML, but not GraphML or GEXF": (r"<(\?xml|!doctype|html|gxl|graph)\b", "xgmml gxl"),
    "GDF": (r"nodedef>", "gdf"),
    "the Trivial Graph Format": (r"(\d+([ \t]+[^\d\s].*)?\n)++#\n\d+\s\d", "tgf"),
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
# The formats that the user can easily convert: a pattern for the start, and the advice.
WAYS_OUT = {
    r"function\s.*=.*\n(?s:.*)\bmpc\.|mpc\.\w+\s*=": "this is a MATPOWER case, which is not "
    "read; copy the rows between the brackets of mpc.branch to a file of their own",
    r"<NUMBER OF \w+>": "this is a TNTP network; to read its links, pass {tntp}",
    r"(?i)(;.*\s+)*+(\[TITLE\](?s:.*))?\[JUNCTIONS\]": "this is a network of EPANET or SWMM, which "
    "is not read; copy the rows of its links, such as [PIPES], [PUMPS] and [VALVES], to a file of "
    "their own, and pass {inp}",
    r'\{".*\}\s*\n\{"': "this is JSON Lines, which is not read; make its lines one list, as "
    "`jq --slurp .` does",
}
FLAGS_OUT: dict[str, dict[str, object]] = {
    "tntp": {"format": "edgelist", "separator": "space", "comments": "<~"},
    "inp": {"separator": "space", "header": False, "columns": (2, 3), "comments": ";["},
}


def find_format(source: Source) -> str:
    """A key of FORMATS. Raises FileError for a format that we do not read."""
    settings = source.settings
    if name := settings.format and ALIASES.get(settings.format, settings.format):
        return name
    suffix = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", source.name.lower())).suffix[1:]
    if settings.columns or settings.format in ("csv", "tsv"):  # a table, whatever its name
        suffix = ""
    if settings.format not in ("csv", "tsv") and (name := _marked_format(source, suffix)):
        return name
    is_plain = settings.columns or KONECT.match(source.text)
    return "edgelist" if is_plain else format_by_shape(source, suffix)


def _marked_format(source: Source, suffix: str) -> str | None:
    if re.match(r"\s*%+ *MatrixMarket", source.text, re.IGNORECASE):
        return "mtx"
    head = source.text[comments.end() if (comments := COMMENTS.match(source.text)) else 0 :][:HEAD]
    for start, cause in WAYS_OUT.items():
        if re.match(start, head) and not source.settings.columns:
            flags = {name: source.settings.spell_all(FLAGS_OUT[name]) for name in FLAGS_OUT}
            raise source.error(cause.format(**flags))
    marked = [name for name, f in FORMATS.items() if f.start and re.match(f.start, head, re.I)]
    if names := marked or [name for name, f in FORMATS.items() if suffix in f.suffixes.split()]:
        return "edgelist" if names[0] == "mtx" and not find_sizes(Table(source)) else names[0]
    for what, (mark, suffixes) in UNREAD.items():
        if suffix in suffixes.split() or (mark and re.match(mark, head, re.IGNORECASE)):
            raise source.error(f"this is {what}, which is not read; save it as GraphML or CSV")
    return None
