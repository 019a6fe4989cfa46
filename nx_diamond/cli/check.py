"""`nx-diamond check`: whether a set of nodes is a solution, and if not, why."""

import math
from argparse import Namespace

import numpy as np

from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.cli.console import Exit
from nx_diamond.cli.loading import as_file, input_paths, read_problem, settings_of
from nx_diamond.cli.outputs import write
from nx_diamond.core.obstacles import Path, find_obstacle
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import mask_of
from nx_diamond.files.opening import open_source
from nx_diamond.files.solutions import as_line, read_claim
from nx_diamond.files.source import counted

OBSTACLES = {
    Kind.DIAMOND: "a diamond",
    Kind.FEEDBACK_VERTEX_SET: "a cycle",
    Kind.VERTEX_COVER: "an edge",
}


def run(options: Namespace) -> Exit:
    input_paths(options)
    claim = read_claim(open_source(as_file(options.solution), settings_of(options)))
    options.multigraph |= claim.multigraph
    options.label = options.label or claim.label
    kind = PROBLEMS[options.problem or claim.problem or "diamond"]
    graph, costs = read_problem(options)
    vertices = claim.vertices(graph)
    removed = counted(len(vertices), "node")
    if paths := _left_over(graph, vertices, kind):
        lines = "".join(f"\n  {' - '.join(map(as_line, graph.nodes_of(path)))}" for path in paths)
        return _verdict(Exit.NO, f"invalid: removing {removed} leaves {OBSTACLES[kind]}{lines}")
    if costs is not None:
        if kept := graph.nodes_of(vertex for vertex in vertices if costs[vertex] == math.inf):
            return _verdict(Exit.NO, f"invalid: {as_line(kept[0])} costs inf, so it must stay")
        cost = NodeWeights(graph, costs).total(vertices)
        if claim.cost is not None and claim.cost not in (cost, float(cost)):
            claim.source.notice(f"it gives the cost as {claim.cost}, but these costs sum to {cost}")
        removed += f" of cost {cost:,}"
    return _verdict(Exit.OK, f"valid: removing {removed} leaves no {OBSTACLES[kind].split()[1]}")


def _left_over(graph: ListedGraph, vertices: list[int], kind: Kind) -> list[Path] | None:
    core, looped = graph.read_with_loops()
    removed = mask_of(np.array(vertices, np.int32), len(graph.nodes))
    if kind is not Kind.DIAMOND and (loops := looped[removed[looped] == 0].tolist()):
        return [[loops[0], loops[0]]]
    return find_obstacle(core, removed, kind)


def _verdict(code: Exit, text: str) -> Exit:
    write("-", f"{text}\n".encode())
    return code
