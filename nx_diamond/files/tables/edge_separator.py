"""Finding the separator of an edge list."""

import re
from itertools import dropwhile

from nx_diamond.files.source import Source
from nx_diamond.files.tables import dialect
from nx_diamond.files.tables.dialect import SEPARATORS, TITLE_ROWS, most, separator_name
from nx_diamond.files.tables.edge_titles import titled_ends
from nx_diamond.files.tables.table import SPACES, Row, Table

# Two names, and then what may hold another separator: NetworkX's dict of attributes, a comment,
# or numbers with decimal commas. After two whole numbers, anything may follow.
SPACED_EDGE = re.compile(
    r"""\s*(\d+\ +\d+(\s|$)
    |(("[^"]*"|[^\s,;|"]+)\ +){2}(\{.*\}\s*$|\#\ |-?\d+,\d+(\s[-\d,\s]*)?$))""",
    re.VERBOSE,
)


def edge_table(source: Source, ragged: bool = False) -> Table | None:
    """The table of an edge list, or None if it has no rows. `ragged` rows may have one name."""
    settings = source.settings
    marks = "#%" if settings.comments is None else settings.comments
    comments = (*marks, "# ", "% ", "// ")
    if settings.separator is not None:
        separator = SEPARATORS.get(settings.separator, settings.separator)
        table = dialect.with_separator(source, separator, comments)
        return table if table.sample else None
    tables = dialect.candidates(source, comments)
    if ragged and tables:
        return max(tables, key=_recurring_names)
    return _choose(tables) if tables else None


def _recurring_names(table: Table) -> tuple[bool, bool, int]:
    """Tabs always separate. Otherwise the true separator finds the same names in many rows."""
    split = any(len(row.cells) > 1 for row in table.sample)
    firsts = {row.cells[0] for row in table.sample}
    recurring = sum(cell in firsts for row in table.sample for cell in row.cells[1:])
    return split and table.separator == "\t", split, recurring


def _choose(tables: list[Table]) -> Table:
    last = tables[-1]
    lines = dialect.first_lines(last.source, last.comments)
    if last.separator == SPACES and _is_spaced(lines):
        return last
    fitting = list(filter(dialect.splits_most_rows, tables))
    for table in tables:
        if _has_header(table) and (table.separator != SPACES or fitting == [table]):
            return table
    best, *others = fitting or [last]
    if not _is_linked(best.sample):
        for other in others:
            if _is_linked(other.sample) and len({len(row.cells) for row in other.sample}) == 1:
                names = separator_name(best), separator_name(other)
                flags = " or ".join(best.source.settings.spell("separator", name) for name in names)
                cause = f"both a {names[0]} and a {names[1]} could separate the names; pass {flags}"
                raise best.source.error(cause, best.sample[0].line)
    return best


def _is_spaced(lines: list[str]) -> bool:
    """Whether spaces separate the names, although most lines may hold another separator."""
    if most(bool(SPACED_EDGE.match(line)) for line in lines):
        return True
    # Some rows with tabs and some with spaces; above the first tab, a title may have spaces.
    rows = list(dropwhile(lambda line: "\t" not in line, map(str.strip, lines)))
    if any("\t\t" in row or ("\t" in row and " " in row) for row in rows):
        return False
    return any(" " in row for row in rows)


def _has_header(table: Table) -> bool:
    """Whether a row names the ends, and most rows below it are split too."""
    top = table.sample[: TITLE_ROWS + 1]
    return any(
        titled_ends(row.cells) and most(len(below.cells) > 1 for below in table.sample[place + 1 :])
        for place, row in enumerate(top)
    )


def _is_linked(rows: list[Row]) -> bool:
    """Whether some name is in both of the first two columns, as in most graphs."""
    return bool({row.cell(0) for row in rows} & {row.cell(1) for row in rows} - {""})
