"""`nx-diamond solve`: from a file to the nodes or edges to remove."""

import math
import sys
from argparse import Namespace
from dataclasses import replace
from typing import Any

import networkx as nx

import nx_diamond as nxd
from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.options import Request, choose
from nx_diamond.cli import plot
from nx_diamond.cli.console import Exit, exit_for, say
from nx_diamond.cli.loading import input_paths, read_problem, settings_of
from nx_diamond.cli.outputs import check_outputs, write
from nx_diamond.cli.proofs import write_certificate
from nx_diamond.cli.sets import blaming, members_of, read_claims
from nx_diamond.files.reading import check_settings
from nx_diamond.files.solutions import as_json, as_lines
from nx_diamond.files.source import counted
from nx_diamond.files.tables.numbers import Cost, CostReader

# What the library's messages say, and what the command's user has to type instead.
FLAGS = {
    "time_limit": "--time-limit",
    "n_jobs": "--jobs",
    "initial": "--initial",
    "method='auto'": "--method auto",
    "method='exact'": "--method exact",
    ", as ints or Decimals,": "",
    ", or None": "",
}
# In a sentence these are plain words, so they become flags only in an error about an option.
WORDS = {"gap": "--gap", "target": "--target", "certificate": "--certificate"}


def run(options: Namespace) -> Exit:
    check_settings(settings_of(options))
    options.target = _read_target(options)
    _check_options(options)
    claims = read_claims(options)
    graph, costs = read_problem(options)
    if options.target is not None and any(type(c) is float and c < math.inf for c in costs or ()):
        options.target = float(options.target)  # so that a set of just that cost meets it
    removable = Subdivision(graph) if options.remove == "edges" else graph
    members = members_of(claims, removable, costs)
    if options.plot is not None:
        plot.check_graph(graph)
    try:
        solution, ending = _solve(graph, costs, members, options)
    except nx.NetworkXUnfeasible as error:
        say(f"no set exists: {error}".replace("is in keep", "is in --keep"))
        return Exit.NO
    solution = replace(solution, message=solution.message and _reworded(solution.message, FLAGS))
    chosen = solution.nodes if solution.edges is None else solution.edges
    listed = [member for member in removable.nodes if member in chosen]
    if options.json:
        answer = as_json(solution, listed, options.problem, options.multigraph, options.label)
    else:
        answer = as_lines(listed)
    code = exit_for(ending) if isinstance(ending, KeyboardInterrupt) else Exit.OK
    try:
        write(options.output, answer.encode())
        say(_summary(graph, solution), prefix="Interrupted. " if ending else "")
        if solution.status == "limit":  # the run stopped early, and not by the user's choice
            say(str(solution.message), prefix="")
        if options.target is not None:
            say(_verdict(solution, options.target), prefix="")
        if options.verbose:
            size, *others = str(solution.statistics).splitlines()
            for line in size, f"read with        {graph.reading}", *others:
                say(line, prefix="  ")
    except BrokenPipeError:  # the certificate and the picture are still wanted
        code = Exit.CLOSED_PIPE
    if options.certificate is not None:
        write_certificate(options.certificate, solution.certificate)
    if isinstance(ending, Exception):
        raise ending
    if options.plot is not None:
        write(options.plot, plot.picture(graph, solution, options.plot))
    return code


def _read_target(options: Namespace) -> Cost | None:
    """Read the target as exactly as a cost: the float 0.3 is below the sum of 0.1 and 0.2."""
    if options.target is None:
        return None
    reader = CostReader([options.target], settings_of(options), commas_likely=False)
    with blaming("--target"):
        return reader.read(options.target)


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
                remove=options.remove,
                keep=options.keep,
                certificate=options.certificate is not None,
            )
        )
    except ValueError as error:
        raise ValueError(_reworded(str(error), FLAGS | WORDS)) from None
    if options.plot is not None:
        plot.check_path(options.plot)
    outputs = [
        path for path in (options.output, options.plot, options.certificate) if path is not None
    ]
    if options.certificate == "-" == options.output:
        raise ValueError("--certificate -: standard output has the answer; name a file for one")
    check_outputs(outputs, input_paths(options))


def _reworded(message: str, flags: dict[str, str]) -> str:
    for argument, flag in flags.items():
        message = message.replace(argument, flag)
    return message


def _solve(
    graph: ListedGraph, costs: list[Cost] | None, members: dict[str, list[Any]], options: Namespace
) -> tuple[nxd.Solution, BaseException | None]:
    """The best set, and what ended the run if it did not end by itself."""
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
            gap=options.gap,
            target=options.target,
            remove=options.remove,
            initial=members.get("initial"),
            keep=members.get("keep"),
            include=members.get("include"),
            certificate=options.certificate is not None,
        )
    except (KeyboardInterrupt, Exception) as ending:
        if (best := getattr(ending, "solution", None)) is None:
            raise
        return best, ending
    return solution, None


def _summary(graph: ListedGraph, solution: nxd.Solution) -> str:
    nodes, edges = counted(len(graph.nodes), "node"), counted(len(graph.edges), "edge")
    size = f"{len(solution.nodes):,} of {nodes} ({edges})"
    if solution.edges is not None:
        size = f"{len(solution.edges):,} of {edges} ({nodes})"
    bound = f"lower bound {solution.lower_bound:,}, gap {100 * solution.gap:.3g}%"
    return f"Remove {size}: cost {solution.cost:,}, {'optimal' if solution.optimal else bound}."


def _verdict(solution: nxd.Solution, target: Cost) -> str:
    if solution.cost <= target:
        return f"The target {target:,} is met."
    if solution.lower_bound > target:
        return f"No set meets the target {target:,}."
    return f"The target {target:,} is neither met nor ruled out."
