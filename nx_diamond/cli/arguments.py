"""The command's flags and help."""

import argparse
from collections.abc import Iterable, Sequence
from typing import NoReturn

import nx_diamond
from nx_diamond.algorithms.options import PROBLEMS, REMOVALS
from nx_diamond.cli.console import Exit, say
from nx_diamond.core.methods import METHODS
from nx_diamond.files.formats.catalogue import FORMATS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """One line, since the usage would bury it."""
        say(f"{message}; see {self.prog} --help")
        self.exit(Exit.BAD_INPUT)


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="nx-diamond",
        description="Remove cheap nodes or edges from a graph until no two cycles share an edge.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {nx_diamond.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, title="commands")
    _add_solve(
        commands.add_parser(
            "solve",
            help="find the nodes or edges to remove from the graph in a file",
            usage="%(prog)s FILE [options]",
            description="Print the nodes or edges to remove, one a line. The summary goes to "
            "standard error. Ctrl-C or SIGTERM gives the best set so far.",
            epilog="Exit codes: 0 solved, 1 no set exists, 2 bad input, 130 Ctrl-C, 143 SIGTERM.",
            allow_abbrev=False,  # or each new flag could break a script
        )
    )
    _add_check(
        commands.add_parser(
            "check",
            help="check a set of nodes or edges against a graph",
            usage="%(prog)s FILE SOLUTION [options]",
            description="Say that a set is valid, or show a diamond, cycle or edge that is left.",
            epilog="Exit codes: 0 valid, 1 invalid, 2 unreadable.",
            allow_abbrev=False,
        )
    )
    commands.add_parser("demo", help="solve a real graph and show the answer")
    if not arguments:
        parser.exit(Exit.BAD_INPUT, parser.format_help())
    return parser.parse_args(arguments)


def _add_solve(parser: argparse.ArgumentParser) -> None:
    _add_problem(parser, has_defaults=True)
    add = parser.add_argument
    add("--method", choices=METHODS, default="auto", metavar="NAME", help=_listed(METHODS, "auto"))
    add = parser.add_argument_group("search").add_argument
    add("--time-limit", type=float, metavar="SECONDS", help="how long to search")
    add("--initial", metavar="FILE", help="start from this set: either output of solve, or -")
    add("--gap", type=float, metavar="SHARE", help="stop at this proven gap, such as 0.01 for 1%%")
    add("--target", metavar="COST", help="stop once a set this cheap is found, or ruled out")
    add("--seed", type=int, metavar="N", help="vary the search")
    add("--jobs", type=int, default=1, metavar="N", help="search in parallel; -1 uses every core")
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="give the set, its cost and its bound as JSON")
    add("-o", "--output", default="-", metavar="FILE", help="write the answer to this file")
    add("--plot", metavar="FILE", help="draw the answer in a .png, .svg or .pdf file")
    add("--certificate", metavar="FILE", help="write a proof of the bound, for check; .gz packs it")
    add("--verbose", action="store_true", help="add the sizes, times and gains to the summary")
    _add_reading(parser, has_defaults=True)


def _add_check(parser: argparse.ArgumentParser) -> None:
    _add_problem(parser, has_defaults=False)
    parser.add_argument("solution", metavar="SOLUTION", help="either output of solve, or -")
    parser.add_argument("--certificate", metavar="FILE", help="also check this proof of a bound")
    _add_reading(parser, has_defaults=False)


def _add_problem(parser: argparse.ArgumentParser, has_defaults: bool) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the graph, or - for standard input")
    for flag, names, word in ("--problem", list(PROBLEMS), "NAME"), ("--remove", REMOVALS, "WHAT"):
        default = names[0] if has_defaults else None
        shown = default or f"that of a JSON solution, or {names[0]}"
        add(flag, choices=names, default=default, metavar=word, help=_listed(names, shown))
    add("--keep", metavar="FILE", help="the nodes or edges that may not be removed, one a line")
    add("--include", metavar="FILE", help="those that have to be removed, one a line")


def _add_reading(parser: argparse.ArgumentParser, has_defaults: bool) -> None:
    add = parser.add_argument_group("input").add_argument
    add("--weights", metavar="FILE", help="a table of node and cost (default: each costs 1)")
    add(
        "--weight",
        metavar="ATTRIBUTE",
        help="the node attribute, or that table's column, of costs; with --remove edges, "
        "the graph's own column or edge attribute",
    )
    add(
        "--label",
        metavar="ATTRIBUTE",
        help="name the nodes by this attribute; with --remove edges, the edges by this column",
    )
    add("--format", metavar="NAME", help=_listed(FORMATS, "found from the file"))
    if has_defaults:
        add("--multigraph", action="store_true", help="keep repeated edges")
    else:
        add(
            "--multigraph",
            action=argparse.BooleanOptionalAction,
            help="whether to keep repeated edges (default: as a JSON solution says, or no)",
        )
    add = parser.add_argument_group("for when a message asks").add_argument
    add("--encoding", metavar="NAME", help="of files that are not Unicode (default: cp1252)")
    add(
        "--separator",
        type=_separator,
        metavar="NAME",
        help="comma, semicolon, tab, space or a sign",
    )
    add("--header", action=argparse.BooleanOptionalAction, help="whether the edges have a header")
    add(
        "--columns", type=_columns, metavar="A,B", help="the titles or numbers of the ends' columns"
    )
    add("--comments", metavar="SIGNS", help="what starts a comment (default: # and %%)")
    add("--decimal", metavar="MARK", help="point or comma: the decimal mark of the costs")


def _listed(names: Iterable[str], default: str) -> str:
    return f"{', '.join(names)} (default: {default})"


def _separator(text: str) -> str:
    return "\t" if text == r"\t" else text


def _columns(text: str) -> tuple[str, ...]:
    return tuple(text.split(","))
