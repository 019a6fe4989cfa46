"""`--plot`: the picture of an answer, as the bytes of a file."""

import io
import math
import warnings
from pathlib import PurePath
from typing import Any

import nx_diamond as nxd
from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.cli.console import say
from nx_diamond.drawing.picture import check_size, figure_size, require_matplotlib

# For each kind of file, the metadata that would make the same picture differ from run to run.
KINDS: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}
STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "", "pdf.fonttype": 42}  # text stays text
DOTS_PER_INCH = 150
COORDINATES = [("x", "y"), ("lon", "lat"), ("longitude", "latitude")]


def check_path(path: str) -> None:
    if _kind(path) not in KINDS:
        raise ValueError(f"{path}: the name of a picture must end in .png, .svg or .pdf")
    require_matplotlib()


def check_graph(graph: ListedGraph) -> None:
    try:
        check_size(len(graph.nodes), len(graph.edges))
    except ValueError as error:
        raise ValueError(f"{error}; leave out --plot") from None


def picture(graph: ListedGraph, solution: nxd.Solution, path: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    file, kind = io.BytesIO(), _kind(path)
    with rc_context(STYLE), warnings.catch_warnings(record=True, action="always") as caught:
        figure = Figure(figsize=figure_size(len(graph.nodes)))
        nxd.draw(graph, solution, _positions(graph), figure.add_axes((0, 0, 1, 1)))
        figure.savefig(
            file, format=kind, dpi=DOTS_PER_INCH, bbox_inches="tight", metadata=KINDS[kind]
        )
    if kind != "svg" and any("Glyph" in str(warning.message) for warning in caught or ()):
        say(f"note: {path}: the font lacks some letters of the names; an .svg file shows them")
    return file.getvalue()


def _kind(path: str) -> str:
    return PurePath(path).suffix[1:].lower()


def _positions(graph: ListedGraph) -> list[tuple[float, float]] | None:
    """The coordinates in the file, if every node has them and most nodes lie apart."""
    columns = {str(name).lower(): graph.node_attribute(name) for name in graph.attributes}
    choices = [columns.get("pos", [])]
    for holder in [columns.get("graphics", []), [_viz(value) for value in columns.get("viz", [])]]:
        choices.append([(p.get("x"), p.get("y")) if isinstance(p, dict) else () for p in holder])
    for x, y in COORDINATES:
        choices.append(list(zip(columns.get(x, []), columns.get(y, []), strict=False)))
    for pairs in choices:
        try:
            points = [(float(x), float(y)) for x, y in pairs]
        except (TypeError, ValueError, OverflowError):
            continue
        if 2 * len(set(points)) > len(graph.nodes) and math.isfinite(sum(map(sum, points))):
            return points
    return None


def _viz(value: Any) -> Any:
    """GEXF keeps a position one level further down than GML does."""
    return value.get("position") if isinstance(value, dict) else None
