"""Finding how a table is split: its separator and its quotes."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from nx_diamond.files.source import FileError, Source, show
from nx_diamond.files.tables.table import SAMPLE_ROWS, SPACES, Row, Table
from nx_diamond.files.tables.titles import Rank, best_pair

# In order of preference: a name is least likely to hold a tab, and most likely a space.
SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACES}
COMMENTS = "# ", "% ", "// ", "```", "+--", "|--", "|:-", "| --", "| :-"  # even with --comments
HEAD = 2**16  # characters at the start of a file that show its kind
TITLE_ROWS = 20  # the most rows above a header
ENCLOSED = re.compile(r'(?m)^[#%].*|"[^"]*"|\{[^{}]*\}')  # comments, quotes and dicts
OPEN_BRACKET = re.compile(r"[(\[][^)\]]*")  # NetworkX writes the node (0, 1) without quotes
# A row that spaces separate, though it may hold a comma: two whole numbers and then anything, or
# two names and then NetworkX's dict of attributes, a comment, or numbers with decimal commas.
SPACED_EDGE = re.compile(
    r"""\s*(\d+\ +\d+(\s|$)
    |(("[^"]*"|[^\s,;|"]+)\ +){2}(\{.*\}\s*$|\#\ |-?\d+,\d+(\s[-\d,\s]*)?$))""",
    re.VERBOSE,
)


def possible_tables(source: Source) -> list[Table]:
    """The ways to split a graph's file that the user's flags allow. Raises FileError if empty."""
    settings = source.settings
    comments = (*("#%" if settings.comments is None else settings.comments), *COMMENTS)
    if (given := settings.separator) is None:
        tables = candidates(source, comments)
    else:
        tables = [_with_quotes(Table(source, SEPARATORS.get(given, given), comments))]
    if not tables or not tables[0].sample:
        raise source.error("no edges, only comments")
    return tables


def graph_table(source: Source, ragged: bool = False) -> Table:
    """The likeliest of those. The rows of a `ragged` table, such as an adjacency list, vary."""
    tables = possible_tables(source)
    table = max(tables, key=_recurring_names) if ragged else _choose(tables)
    if not source.settings.columns and most(_is_cut(table, row) for row in table.sample):
        cause = f"a name seems to be cut in two in {show(table.sample[0].cells)}"
        raise source.error(f"{cause}; put names in quotes, or tabs between", table.sample[0].line)
    source.reading["separator"] = separator_name(table)
    return table


def _is_cut(table: Table, row: Row) -> bool:
    """Whether the separator has cut a name in two, as in "(0, 1) (0, 2)" or "New York -> Rio"."""
    has_late_arrow = table.separator == SPACES and "->" in row.cells[2:-1]
    return has_late_arrow or bool(OPEN_BRACKET.fullmatch(row.cells[0]))


def candidates(source: Source, comments: tuple[str, ...]) -> list[Table]:
    """A table for each separator that occurs outside quotes and can split the first rows."""
    bare_lines = [line for line in ENCLOSED.sub("", source.text[:HEAD]).split("\n") if line]
    tables: list[Table] = []
    for separator in SEPARATORS.values():
        uses = [separator == SPACES or separator in line for line in bare_lines or [""]]
        table = _with_quotes(Table(source, separator, comments))
        try:
            if any(uses) and table.sample:
                tables.append(table)
        except FileError:
            # If this is the true separator, another would split the broken rows into nonsense.
            if most(uses) and not any(_splits(other.sample) for other in tables):
                raise
    return tables


def _with_quotes(table: Table) -> Table:
    """Switch to single quotes if most rows start with a cell in those."""
    pattern = re.compile(rf"\s*'[^']*'\s*({re.escape(table.separator)}|\t)")
    return replace(table, quote="'") if most(map(pattern.match, _first_lines(table))) else table


def _choose(tables: list[Table]) -> Table:
    """The table whose header names the ends, or else the first that splits most rows."""
    if tables[-1].separator == SPACES and most(map(SPACED_EDGE.match, _first_lines(tables[-1]))):
        return tables[-1]
    fitting = [table for table in tables if _splits(table.sample)]
    best, *others = fitting or tables[-1:]
    for table in tables:
        for place, row in enumerate(table.sample[: TITLE_ROWS + 1]):
            if table.separator == SPACES and fitting != [table]:
                break  # a sentence split at spaces may have "from" and "to" by chance
            pair = best_pair(row.cells)
            is_sure = pair and (pair.rank < Rank.TWINS or best.separator not in table.text_of(row))
            if is_sure and _splits(table.sample[place + 1 :]):
                return table
    if shared_names(best.sample, best.margin, best.margin + 1):
        return best
    for other in others:
        is_likely = other.separator == "|" or shared_names(other.sample, 0, 1)
        if is_likely and len({len(row.cells) for row in other.sample}) == 1:
            name = separator_name(other)
            best.source.doubt(f"if a {name} separates the names", separator=name)
    return best


def _recurring_names(table: Table) -> tuple[bool, bool, int]:
    """Tabs always separate. Otherwise the true separator finds the same names in many rows."""
    split = any(len(row.cells) > 1 for row in table.sample)
    firsts = {row.cells[0] for row in table.sample}
    recurring = sum(cell in firsts for row in table.sample for cell in row.cells[1:])
    return split and table.separator == "\t", split, recurring


def _first_lines(table: Table) -> list[str]:
    lines = table.source.text[:HEAD].split("\n")[:SAMPLE_ROWS]
    return [line for line in lines if line.strip() and not line.lstrip().startswith(table.comments)]


def _splits(rows: list[Row]) -> bool:
    return most(len(row.cells) > 1 for row in rows)


def most(truths: Iterable[object]) -> bool:
    """Whether at least half are true, and at least one."""
    counts = Counter(map(bool, truths))
    return counts[True] >= max(counts[False], 1)


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells. A tie goes to the later rows, since titles come first."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def shared_names(rows: list[Row], first: int, second: int) -> set[str]:
    """The names that occur in both columns, loops aside. The two ends of most graphs share some."""
    rows = [row for row in rows if row.cell(first) != row.cell(second)]
    return {row.cell(first) for row in rows} & {row.cell(second) for row in rows} - {""}


def all_differ(rows: list[Row], column: int) -> bool:
    return len({row.cell(column) for row in rows}) == len(rows)


def separator_name(table: Table) -> str:
    return next((name for name, s in SEPARATORS.items() if s == table.separator), table.separator)
