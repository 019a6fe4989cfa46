"""The table of graph formats, and how a file shows which it has."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.formats.edge_list import read_edge_list
from nx_diamond.files.formats.gml import read_gml
from nx_diamond.files.formats.markup import read_gexf, read_graphml
from nx_diamond.files.formats.node_link import read_node_link
from nx_diamond.files.formats.numbered import read_dimacs, read_matrix_market
from nx_diamond.files.formats.pajek import read_pajek
from nx_diamond.files.source import Source
from nx_diamond.files.tables.dialect import HEAD


@dataclass(frozen=True)
class Format:
    read: Callable[[Source], ListedGraph]
    start: str | None = None  # a pattern for the text after any comments
    suffixes: tuple[str, ...] = ()  # these decide if no pattern does


FORMATS = {
    "edgelist": Format(read_edge_list),
    "dimacs": Format(read_dimacs, r"p[ \t]+[a-z]{2,}([ \t]+\d+){2}", (".dimacs", ".col", ".clq")),
    "mtx": Format(read_matrix_market, None, (".mtx",)),
    "graphml": Format(read_graphml, r"(?s)(?=<).*?(?<=[<:])graphml[\s>]", (".graphml",)),
    "gexf": Format(read_gexf, r"(?s)(?=<).*?(?<=[<:])gexf[\s>]", (".gexf",)),
    "gml": Format(read_gml, r"((creator|version)\s.*\s+){0,2}graph\s*\[", (".gml",)),
    "pajek": Format(read_pajek, r"\*(vertices|network)\s", (".paj",)),
    "json": Format(read_node_link, r'\{\s*["}]|\[\s*[\[{]', (".json",)),
}
# Other names that users know. PACE has used both DIMACS and edge lists, so the file decides.
ALIASES = {**dict.fromkeys(["csv", "tsv", "snap", "konect"], "edgelist"), "pace": None}

COMMENTS = re.compile(r"(\s*([#%]|c(?=\s)).*)*+\s*")
OTHER_FORMATS = {
    r"<(\?xml|!doctype|html)\b": "XML or HTML, but neither GraphML nor GEXF",
    r"(strict\s+)?(di)?graph\b.{0,99}\{\s": "in the DOT language, which is not read",
}


def find_format(source: Source) -> str:
    """The name of a file's format: the user's, or else the one that the text or the name shows."""
    wanted = source.settings.format
    if name := wanted and ALIASES.get(wanted, wanted):
        return name
    if re.match(r"\s*%+ *MatrixMarket", source.text, re.IGNORECASE):
        return "mtx"
    comments = COMMENTS.match(source.text)
    head = source.text[comments.end() if comments else 0 :][:HEAD]
    for name, row in FORMATS.items():
        if row.start and re.match(row.start, head, re.IGNORECASE):
            return name
    suffix = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", source.name.lower())).suffix
    for name, row in FORMATS.items():
        if suffix in row.suffixes:
            return name
    for start, what in OTHER_FORMATS.items():
        if re.match(start, head, re.IGNORECASE):
            flag = source.settings.spell("format", "edgelist")
            raise source.error(f"this is {what}; if it is an edge list, pass {flag}")
    return "edgelist"
