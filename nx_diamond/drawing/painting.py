"""The marks on the page. This is the one module of the package that needs matplotlib to load."""

import re

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import ArrayLike, NDArray

from nx_diamond.core.support.arrays import Vertices
from nx_diamond.drawing.layout import Points
from nx_diamond.drawing.parts import Parts, colour_cycles
from nx_diamond.files.source import counted

# No red or grey among the cycles: those are for what goes, and for what is on no cycle.
CYCLES = ["#1f77b4", "#2ca02c", "#f39c12", "#8e5fc7", "#12b5c4", "#a3b117", "#e377c2", "#9c6644"]
REMOVED, CUT, BRIDGE, NODE, TANGLE = "#d7191c", "#edb9b9", "#7b848c", "#39424a", "#000000"
FILL = 0.28  # the opacity of a cycle's inside
MAX_LABEL = 30  # characters
NOT_DRAWN = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")  # SVG cannot hold them
DIRECTIONS = np.exp(2j * np.pi * np.array([2, 6, 0, 4, 1, 3, 5, 7]) / 8)  # for a label, best first
HARM_TO_LABEL, HARM_TO_NODE, HARM_TO_EDGE, HARM_TO_CUT = 8.0, 3.0, 1.0, 0.3  # if a label covers it
MAX_LABEL_SEARCH = 2e7  # labels times spots; beyond it, placing would take longer than drawing


class Painter:
    """Draws on one Axes, with marks whose size suits the room that each node has there."""

    def __init__(
        self, ax: Axes, points: Points, edges: Vertices, removed: NDArray[np.bool_]
    ) -> None:
        self.ax, self.points, self.edges, self.removed = ax, points, edges, removed
        width, height = np.array(ax.bbox.size) * 72 / ax.figure.dpi
        room = np.sqrt(width * height / max(len(points), 1))  # in points of 1/72 inch
        self.scale = float(np.clip((room / 55) ** 0.65, 0.12, 1.1))
        extent = np.ptp(_xy(points), axis=0) if len(points) else np.zeros(2)
        self.zoom = 0.9 / (max(extent / (width, height)) or 1)  # points for a unit of the layout

    def paint(self, parts: Parts, noun: str, count: int) -> None:
        """`count` is the number of removed nodes or edges, as `noun` says."""
        if noun == "node":
            self._lines(parts.cut, "cut", CUT, 0.8, 1)
            key = Line2D([], [], color=REMOVED, marker="X", markersize=9, mec="white", ls="none")
        else:  # on top, or a parallel edge that stays would hide it
            self._lines(parts.cut, "cut", REMOVED, 1.5, 3.5).set_linestyle("--")
            key = Line2D([], [], color=REMOVED, linestyle="--")
        self._lines(parts.bridges, "bridges", BRIDGE, 1.5, 2)
        self._lines(parts.tangles, "diamonds", TANGLE, 2.4, 3)
        self._cycles(parts.cycles)
        self._nodes(self.points[~self.removed], "kept", NODE, "o", 6)
        self._nodes(self.points[self.removed], "removed", REMOVED, "X", 12)
        self.ax.set_aspect("equal")
        self.ax.margins(0.05)
        self.ax.autoscale_view()
        self.ax.set_axis_off()
        self._legend(parts, {f"{counted(count, noun)} removed": key})

    def label(self, names: dict[int, str]) -> None:
        """Put each name on the side of its node where it covers least."""
        size, gap = float(np.clip(9 * self.scale, 6.5, 9)), 3 + 4 * self.scale
        page = self.points * self.zoom
        spots, harms = self._spots(page, gap / 2)
        for vertex in sorted(names, key=lambda vertex: not self.removed[vertex]):
            text = _plain(names[vertex])
            half = complex(0.3 * size * len(text), 0.6 * size)
            shifts = gap * DIRECTIONS + _times(np.round(DIRECTIONS), half)
            best = 0
            if len(names) * len(spots) < MAX_LABEL_SEARCH:
                offsets = spots - page[vertex] - shifts[:, None]
                covered = (abs(offsets.real) < half.real + 1) & (abs(offsets.imag) < half.imag + 1)
                best = int((covered @ harms).argmin())
                line = page[vertex] + shifts[best] + np.linspace(-1, 1, 8) * half.real
                spots = np.r_[spots, line + 0.7j * half.imag, line - 0.7j * half.imag]
                harms = np.r_[harms, np.full(2 * len(line), HARM_TO_LABEL)]
            self._write(text, vertex, gap, complex(DIRECTIONS[best]), size)

    def _spots(self, page: Points, radius: float) -> tuple[Points, NDArray[np.float64]]:
        """Points around the nodes and along the edges, and the harm of covering each."""
        ends, steps = page[self.edges], np.linspace(0.05, 0.95, 15)
        along = ends[:, :1] + steps * (ends[:, 1:] - ends[:, :1])
        around = page[:, None] + radius * DIRECTIONS
        to_edges = np.where(self.removed[self.edges].any(axis=1), HARM_TO_CUT, HARM_TO_EDGE)
        harms = np.r_[np.full(around.size, HARM_TO_NODE), to_edges.repeat(len(steps))]
        return np.r_[around.ravel(), along.ravel()], harms

    def _write(self, text: str, vertex: int, gap: float, direction: complex, size: float) -> None:
        point, removed = self.points[vertex], self.removed[vertex]
        self.ax.annotate(
            text,
            (point.real, point.imag),
            xytext=(gap * direction.real, gap * direction.imag),
            textcoords="offset points",
            ha=("center", "left", "right")[round(direction.real)],
            va=("center", "bottom", "top")[round(direction.imag)],
            fontsize=size,
            color=REMOVED if removed else NODE,
            fontweight="bold" if removed else "normal",
            bbox={"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.6},
            parse_math=False,  # a name is text, whatever signs it has
            usetex=False,
            zorder=6,
        )

    def _nodes(self, points: Points, name: str, colour: str, marker: str, width: float) -> None:
        area, rim = (width * self.scale) ** 2, 0.05 * width * self.scale
        self.ax.scatter(
            points.real,
            points.imag,
            area,
            colour,
            marker=marker,
            edgecolors="white",
            linewidths=rim,
            zorder=4,
            gid=name,
        )

    def _lines(
        self, edges: ArrayLike, name: str, colour: str, width: float, level: float
    ) -> LineCollection:
        ends = _xy(self.points[np.array(edges, int).reshape(-1, 2)])
        lines = LineCollection(
            list(ends), colors=colour, linewidths=width * self.scale, zorder=level, gid=name
        )
        self.ax.add_collection(lines)
        return lines

    def _cycles(self, cycles: list[list[int]]) -> None:
        colours = [CYCLES[colour] for colour in colour_cycles(cycles, len(CYCLES))]
        outlines = [_outline(self.points[cycle]) for cycle in cycles]
        # A cycle round much of the page is filled thinly, or it would tint all that it encloses.
        whole = _area(self.points) if cycles else 0
        fills = [FILL / 4 if _area(outline) > whole / 4 else FILL for outline in outlines]
        shapes = PolyCollection(
            list(map(_xy, outlines)),
            facecolors=list(map(to_rgba, colours, fills)),
            edgecolors=colours,
            linewidths=2.6 * self.scale,
            joinstyle="round",
            zorder=3,
            gid="cycles",
        )
        self.ax.add_collection(shapes)

    def _legend(self, parts: Parts, keys: dict[str, Artist]) -> None:
        if parts.cycles:
            patch = Patch(facecolor=to_rgba(CYCLES[0], FILL), edgecolor=CYCLES[0], linewidth=1.5)
            keys[f"{counted(len(parts.cycles), 'cycle')} left"] = patch
        if parts.tangles:
            keys["diamonds left"] = Line2D([], [], color=TANGLE, linewidth=2)
        self.ax.legend(
            keys.values(), keys, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False
        )


def _outline(corners: Points) -> Points:
    """A cycle's polygon. Two parallel edges make a lens."""
    if len(corners) > 2:
        return corners
    steps = np.linspace(0, 1, 12)
    arc = steps + 0.6j * steps * (1 - steps)
    return np.asarray(corners[0] + (corners[1] - corners[0]) * np.r_[arc, arc[::-1].conj()])


def _area(points: Points) -> float:
    """Of the box around the points."""
    return float(np.ptp(points.real) * np.ptp(points.imag))


def _plain(name: str) -> str:
    name = NOT_DRAWN.sub(" ", name)
    return name if len(name) <= MAX_LABEL else name[: MAX_LABEL - 1] + "…"


def _times(signs: Points, half: complex) -> Points:
    return np.asarray(signs.real * half.real + 1j * signs.imag * half.imag)


def _xy(points: Points) -> NDArray[np.float64]:
    return np.stack([points.real, points.imag], axis=-1)
