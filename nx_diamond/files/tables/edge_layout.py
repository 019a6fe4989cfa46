"""Finding where the edges of an edge list begin, and which two columns hold their ends."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from nx_diamond.files.source import counted, show
from nx_diamond.files.tables.dialect import TITLE_ROWS, find_column, usual_width, words
from nx_diamond.files.tables.edge_columns import find_ends
from nx_diamond.files.tables.edge_titles import MAX_TITLES, hinted_ends, titled_ends
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Row, Table


@dataclass(frozen=True)
class Layout:
    header: Row | None
    body: list[Row]  # the first rows of edges
    ends: tuple[int, int]


def find_layout(table: Table) -> Layout:
    """Raises FileError if there are no edges, or if the columns are in doubt."""
    source, rows = table.source, table.sample
    titles, header = _find_header(table)
    body = rows[titles + (header is not None) :]
    if not body:
        raise source.error("no edges below the header", rows[-1].line)
    if titles:
        skipped = f"{counted(titles, 'line')} above the {'header' if header else 'edges'}"
        source.notice(f"skipped {skipped}, from {_quoted(table, rows[0])}", rows[0].line)
    if columns := source.settings.columns:
        first, second = (find_column(source, column, header) for column in columns)
        if first == second:
            raise source.error("the two ends of an edge need two columns")
        return Layout(header, body, (first, second))
    return Layout(header, body, find_ends(table, header, body))


def _find_header(table: Table) -> tuple[int, Row | None]:
    """The number of title rows, and the header below them."""
    rows, settings = table.sample, table.source.settings
    width = usual_width(rows)
    if settings.header is not False:
        for place, row in enumerate(rows[: TITLE_ROWS + 1]):
            if _names_the_ends(table, row, width):
                return place, row
            if len(row.cells) == width and _is_linked(table, row):
                break
    titles = 0
    while titles < min(TITLE_ROWS, len(rows) - 1) and _is_title(table, rows[titles:], width):
        titles += 1
    has_header = settings.header
    if has_header is None:
        has_header = _guess_header(table, rows[titles], rows[titles + 1 :])
    return titles, rows[titles] if has_header else None


def _names_the_ends(table: Table, row: Row, width: int) -> bool:
    """Whether a row has the user's titles, or well-known ones that are not nodes as well."""
    wanted = {str(name).casefold() for name in table.source.settings.columns or ()}
    named = {name for name in wanted if not name.isdigit()}
    if named and named <= {cell.casefold() for cell in row.cells}:
        return True
    ends = titled_ends(row.cells)
    if ends is None or (table.separator == SPACES and len(row.cells) > width):
        return False
    return not any(_recurs(table, row, row.cells[end]) for end in ends)


def _is_title(table: Table, rows: list[Row], width: int) -> bool:
    """Whether the first of these rows is neither a header nor an edge."""
    row, second, *rest = rows
    if sum(map(bool, row.cells)) < 2:
        is_count = row.cells[0].isdigit()
        return width > 1 and (is_count or not _is_linked(table, row))
    if _is_linked(table, row) or all(map(is_number, row.cells[:2])):
        return False
    if _has_more_words(table, row):
        return not is_number(row.cells[2]) or _has_words_over_numbers(row, rows[1:])
    if rest and _has_twin_titles(second, rest) and not _has_twin_titles(row, rest):
        return not _is_linked(table, second)
    if _has_twin_titles(row, rest) and not _has_twin_titles(second, rest):
        return False
    return _has_words_over_numbers(row, rest) and _has_words_over_numbers(second, rest)


def _has_more_words(table: Table, row: Row) -> bool:
    """Whether spaces split a row more often than most, and not for a comment or attributes."""
    is_wide = len(row.cells) > max(usual_width(table.sample), 2)
    return table.separator == SPACES and is_wide and not row.cells[2].startswith(("#", "{"))


def _guess_header(table: Table, row: Row, below: list[Row]) -> bool:
    """Whether a row without well-known titles is a header. Raises FileError if nothing shows."""
    source = table.source
    if not below:
        return False
    if not row.cells[0] and below[0].cells[0]:  # pandas and R leave the row numbers untitled
        return True
    if all(map(is_number, row.cells[:2])) or _is_linked(table, row):
        return False
    is_header = _has_words_over_numbers(row, below) or _has_twin_titles(row, below)
    if not is_header and _stands_alone(row, below):
        flags = " or ".join(source.settings.spell("header", value) for value in (True, False))
        cause = f"{_quoted(table, row)} could be a header or an edge; pass {flags}"
        raise source.error(cause, row.line)
    reading, other = ("a header", "an edge") if is_header else ("an edge", "a header")
    flag = source.settings.spell("header", not is_header)
    source.notice(
        f"took {_quoted(table, row)} for {reading}; if it is {other}, pass {flag}", row.line
    )
    return is_header


def _stands_alone(row: Row, below: list[Row]) -> bool:
    """Whether a row of plain words touches no other, while each of those does."""
    counts = Counter(name for other in below for name in other.cells[:2])
    if not row.cell(1) or any(
        counts[other.cell(0)] == counts[other.cell(1)] == 1 for other in below
    ):
        return False
    return not any(character.isdigit() for name in row.cells[:2] for character in name)


def _has_words_over_numbers(row: Row, below: list[Row]) -> bool:
    return bool(below) and any(
        cell and not is_number(cell) and all(is_number(other.cell(column)) for other in below)
        for column, cell in enumerate(row.cells[:MAX_TITLES])
    )


def _has_twin_titles(row: Row, below: list[Row]) -> bool:
    """As in "city1, city2", unless the nodes below are named in the same way."""
    ends = hinted_ends(row.cells)
    if ends is None:
        return False
    stem = words(row.cells[ends[0]])[:-1]
    names = (other.cell(ends[0]) for other in below)
    return not any(
        words(name)[:-1] == stem if stem else len(name) == 1 and name.isalpha() for name in names
    )


def _is_linked(table: Table, row: Row) -> bool:
    """Whether one of a row's first two names is in another row too, which makes it a node."""
    if _has_more_words(table, row):
        # A title may share a word with the edges. An edge with a space in a name ends with a node.
        last = row.cells[-1]
        ends_with_node = not is_number(last) and _recurs(table, row, last)
        return ends_with_node or all(_recurs(table, row, name) for name in row.cells[:2])
    return any(_recurs(table, row, name) for name in row.cells[:2] if name)


def _recurs(table: Table, row: Row, name: str) -> bool:
    """Whether a name is a cell of some later row, other than a copy of this one."""
    text = table.source.text
    own = text[row.start : row.end]
    after = re.compile(rf"{re.escape(name)}(?=[\"']?[ \t]*[\t\n{re.escape(table.separator)}])")
    # A name that turns up this often within other cells is a short one, and no title.
    for match in islice(after.finditer(text, row.end), 10_000):
        start = text.rfind("\n", 0, match.start()) + 1
        line = text[start : text.index("\n", match.end()) + 1]
        if line != own and not line.lstrip().startswith(table.comments):
            before = text[start : match.start()].rstrip(table.quote)
            if table.separator != SPACES:
                before = before.rstrip(" ")
            if before[-1:] in ("", "\t", table.separator):
                return True
    return False


def _quoted(table: Table, row: Row) -> str:
    return show(table.source.text[row.start : row.end].strip())
