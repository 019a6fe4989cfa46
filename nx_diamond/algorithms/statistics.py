"""What happened during one call. Stored solutions name this module, so it cannot move."""

from dataclasses import dataclass

from typing_extensions import override


@dataclass(frozen=True, repr=False)
class Statistics:
    """The sizes, times and gains of one call. Printing it gives a short table.

    Attributes
    ----------
    nodes, edges : int
        The size of the graph, without its loops.
    presolved_nodes, presolved_edges : int or None
        What presolve left of it. None if the call ended before that, or its method has none.
    components, proven_components : int or None
        The connected components of what was left, and how many of them are solved with a proof.
    reductions : dict
        How often each rule of presolve was applied, if at all.
    seconds : dict
        The time of each stage, in their order.
    history : tuple
        ``(seconds, cost, lower_bound)`` at each gain, thinned to 256 points. The seconds count
        from the start of the call, and the last point has the solution's own cost and bound.
    """

    nodes: int
    edges: int
    presolved_nodes: int | None
    presolved_edges: int | None
    components: int | None
    proven_components: int | None
    reductions: dict[str, int]
    seconds: dict[str, float]
    history: tuple[tuple[float, float, float], ...]

    @override
    def __repr__(self) -> str:
        rows = [("graph", f"{self.nodes:,} nodes, {self.edges:,} edges")]
        if self.components is not None:
            left = f"{self.presolved_nodes:,} nodes, {self.presolved_edges:,} edges"
            proven = f"{self.components:,}, of which {self.proven_components:,} proven"
            rows += [("after presolve", left), ("components", proven)]
        rows += [(f"time: {stage}", f"{time:.3f} s") for stage, time in self.seconds.items()]
        for column, name in (1, "cost"), (2, "lower bound"):
            first, last = self.history[0][column], self.history[-1][column]
            since = next(point[0] for point in self.history if point[column] == last)
            rows.append(
                (name, f"from {_figure(first)} to {_figure(last)}, reached at {since:.3f} s")
            )
        width = max(len(name) for name, _ in rows)
        return "\n".join(f"{name:{width}}  {value}" for name, value in rows)


def _figure(value: float) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    return f"{value:,.7g}" if isinstance(value, float) else f"{value}"
