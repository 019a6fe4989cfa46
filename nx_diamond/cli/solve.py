"""`nx-diamond solve`: from a file to the nodes to remove."""

import sys
from argparse import Namespace

import networkx as nx

import nx_diamond as nxd
from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.algorithms.options import Request, choose
from nx_diamond.cli import plot, steering
from nx_diamond.cli.console import Exit, say
from nx_diamond.cli.loading import input_paths, read_problem, settings_of
from nx_diamond.cli.outputs import check_outputs, write
from nx_diamond.files.reading import check_settings
from nx_diamond.files.solutions import as_json, as_lines
from nx_diamond.files.source import counted
from nx_diamond.files.tables.numbers import Cost

FLAGS = {
    "time_limit": "--time-limit",
    "n_jobs": "--jobs",
    "initial": "--initial",
    "gap": "--gap",
    "target": "--target",
    ", or None": "",
}


def run(options: Namespace) -> Exit:
    check_settings(settings_of(options))
    options.target = steering.read_target(options)
    _check_options(options)
    claim = steering.read_initial(options)
    graph, costs = read_problem(options)
    initial = None if claim is None else steering.initial_nodes(claim, graph, costs)
    if options.plot is not None:
        plot.check_graph(graph)
    try:
        solution, code = _solve(graph, costs, initial, options)
    except nx.NetworkXUnfeasible as error:
        say(f"no set exists: {error}")
        return Exit.NO
    nodes = [node for node in graph.nodes if node in solution.nodes]
    if options.json:
        answer = as_json(solution, nodes, options.problem, options.multigraph, options.label)
    else:
        answer = as_lines(nodes)
    try:
        write(options.output, answer.encode())
        say(_summary(graph, solution), prefix="Interrupted. " if code else "")
        if options.target is not None:
            say(steering.verdict(solution, options.target), prefix="")
        if options.verbose:
            size, *others = str(solution.statistics).splitlines()
            for line in size, f"read with        {graph.reading}", *others:
                say(line, prefix="  ")
    except BrokenPipeError:  # the picture is still wanted
        code = Exit.CLOSED_PIPE
    if options.plot is not None:
        write(options.plot, plot.picture(graph, solution, options.plot))
    return code


def _check_options(options: Namespace) -> None:
    """Refuse what cannot work before a large file is read."""
    try:
        choose(
            Request(
                None,
                options.method,
                options.problem,
                time_limit=options.time_limit,
                seed=options.seed,
                n_jobs=options.jobs,
                initial=options.initial,
                gap=options.gap,
                target=options.target,
            )
        )
    except ValueError as error:
        message = str(error)
        for argument, flag in FLAGS.items():
            message = message.replace(argument, flag)
        raise ValueError(message) from None
    if options.plot is not None:
        plot.check_path(options.plot)
    outputs = [path for path in (options.output, options.plot) if path is not None]
    check_outputs(outputs, input_paths(options))


def _solve(
    graph: ListedGraph, costs: list[Cost] | None, initial: list[str] | None, options: Namespace
) -> tuple[nxd.Solution, Exit]:
    try:
        solution = nxd.solve(
            graph,
            costs,
            options.method,
            problem=options.problem,
            time_limit=options.time_limit,
            seed=options.seed,
            n_jobs=options.jobs,
            progress=sys.stderr is not None and sys.stderr.isatty(),
            initial=initial,
            gap=options.gap,
            target=options.target,
        )
    except KeyboardInterrupt as interrupt:
        if (best := getattr(interrupt, "solution", None)) is None:
            raise
        return best, Exit.INTERRUPTED
    return solution, Exit.OK


def _summary(graph: ListedGraph, solution: nxd.Solution) -> str:
    size = f"{counted(len(graph.nodes), 'node')} ({counted(len(graph.edges), 'edge')})"
    bound = f"lower bound {solution.lower_bound:,}, gap {100 * solution.gap:.3g}%"
    quality = "optimal" if solution.optimal else bound
    return f"Remove {len(solution.nodes):,} of {size}: cost {solution.cost:,}, {quality}."
