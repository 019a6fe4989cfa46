"""A script that gives a file to a library's parser, and prints the result as JSON.

These parsers are compiled code that may crash, writes to standard error, and has no limits. So they
get a process of their own, which `converting.py` starts. It imports nothing of this package.
"""

import json
import sys
from contextlib import suppress
from typing import Any


def dot(path: str) -> Any:
    import pygraphviz

    graph = pygraphviz.AGraph(filename=path)
    nodes = {node: {k: v for k, v in node.attr.to_dict().items() if v} for node in graph}
    return list(nodes.items()), graph.edges(), graph.is_directed()


def lgl(path: str) -> Any:
    import igraph

    return _from_igraph(igraph.Graph.Read_Lgl(path, weights=False, directed=False))


def dl(path: str) -> Any:
    import igraph

    return _from_igraph(igraph.Graph.Read_DL(path))


def xlsx(path: str) -> Any:
    """The name and the rows of each visible sheet that has cells."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_path(path)
    names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    sheets = map(book.get_sheet_by_name, names)
    return [(s.name, [[]] * s.start[0] + s.to_python()) for s in sheets if s.start]


def _from_igraph(graph: Any) -> Any:
    numbers = map(str, range(1, graph.vcount() + 1))
    names = graph.vs["name"] if "name" in graph.vs.attributes() else list(numbers)
    edges = [(names[u], names[v]) for u, v in graph.get_edgelist()]
    return [(name, {}) for name in names], edges, graph.is_directed()


def main(kind: str, path: str, memory: str) -> None:
    for name in "numpy", "matplotlib":  # igraph would load them, which takes time and memory
        sys.modules[name] = None  # type: ignore[assignment]
    with suppress(ImportError, ValueError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (int(memory), int(memory)))
    print(json.dumps(globals()[kind](path), default=str))


if __name__ == "__main__":
    main(*sys.argv[1:])
