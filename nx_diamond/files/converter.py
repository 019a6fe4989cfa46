"""A script that gives a file to a library's parser, and prints the result as JSON.

These parsers are compiled code: they may crash, write to standard error, and have no limits. So
`converting.py` runs this script as a process of its own. It imports nothing of this package.
"""

import json
import sys
from contextlib import suppress
from typing import Any

DISGUISE = "\ufdd0"  # hides a name from the parser; Unicode keeps it for a program's own use


def dot(path: str) -> Any:
    import pygraphviz

    def values(item: Any) -> dict[str, str]:
        return {k: text for k, text in item.attr.to_dict().items() if text and text != DISGUISE}

    graph = pygraphviz.AGraph(filename=path)
    nodes = [(node, values(node)) for node in graph]
    return nodes, [(*edge, values(edge)) for edge in graph.edges()], graph.is_directed()


def xlsx(path: str) -> Any:
    """The name and the rows of each visible sheet that has cells."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_path(path)
    names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    sheets = map(book.get_sheet_by_name, names)
    return [(s.name, s.to_python(skip_empty_area=False)) for s in sheets if s.start]


def main(kind: str, path: str, memory: str) -> None:
    with suppress(ImportError, ValueError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (int(memory), int(memory)))
    print(json.dumps(globals()[kind](path), default=str).replace(json.dumps(DISGUISE)[1:-1], ""))


if __name__ == "__main__":
    main(*sys.argv[1:])
