"""Finding where the edges of an edge list begin, and which two columns hold their ends."""

import re
from dataclasses import dataclass
from itertools import combinations, islice

from nx_diamond.files.source import counted, show
from nx_diamond.files.tables.dialect import TITLE_ROWS, find_column, usual_width, words
from nx_diamond.files.tables.edge_titles import MAX_TITLES, hinted_ends, titled_ends
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Row, Table

ROW_NUMBER_WORDS = {"id", "edge", "link", "no", "nr", "index", "row"}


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
    return Layout(header, body, _find_ends(table, header, body))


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
    row, *below = rows
    if sum(map(bool, row.cells)) < 2:
        return width > 1 and (row.cells[0].isdigit() or not _is_linked(table, row))  # or a count
    if _is_linked(table, row) or all(map(is_number, row.cells[:2])):
        return False
    if (
        table.separator == SPACES
        and len(row.cells) > max(width, 2)
        and row.cells[2][:1] not in "{#"
    ):
        return not is_number(row.cells[2]) or _has_words_over_numbers(row, below)
    return _has_words_over_numbers(row, below[1:]) and _has_words_over_numbers(below[0], below[1:])


def _guess_header(table: Table, row: Row, below: list[Row]) -> bool:
    """Whether a row without well-known titles is a header. A guess comes with a notice."""
    source = table.source
    if not below:
        return False
    if not row.cells[0] and below[0].cells[0]:  # pandas and R leave the row numbers untitled
        return True
    if all(map(is_number, row.cells[:2])) or _is_linked(table, row):
        return False
    is_header = _has_words_over_numbers(row, below) or _has_twin_titles(row, below)
    reading, other = ("a header", "an edge") if is_header else ("an edge", "a header")
    flag = source.settings.spell("header", not is_header)
    source.notice(
        f"took {_quoted(table, row)} for {reading}; if it is {other}, pass {flag}", row.line
    )
    return is_header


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
    if table.separator == SPACES and len(row.cells) > usual_width(table.sample):
        return all(_recurs(table, row, name) for name in row.cells[:2])  # a title shares words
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


def _find_ends(table: Table, header: Row | None, body: list[Row]) -> tuple[int, int]:
    source, width = table.source, usual_width(body)
    if header and (ends := titled_ends(header.cells)):
        return _past_row_names(ends, header, body)
    filled = [c for c in range(min(width, MAX_TITLES)) if any(row.cell(c) for row in body)]
    if len(filled) < 3:
        return (filled[0], filled[1]) if len(filled) == 2 and width > 2 else (0, 1)
    _refuse_matrix(table, header, body)
    if header and set(words(header.cell(filled[0]))) <= ROW_NUMBER_WORDS:
        filled.pop(0)
    ends = _past_row_names((filled[0], filled[1]), header, body)
    hinted = hinted_ends(header.cells) if header else None
    if not _shared_names(body, *ends):
        if hinted and _shared_names(body, *hinted):
            ends = hinted
        elif rival := _rival_ends(body, filled):
            flags = " or ".join(_spell_columns(table, pair) for pair in (ends, rival))
            cause = f"it is not clear which columns hold the ends of an edge; pass {flags}"
            raise source.error(cause, body[0].line)
    if header and sorted(ends) != sorted(hinted or ()):
        first, second = (show(header.cell(end)) for end in ends)
        fix = f"for others, pass their titles or numbers, as in {_spell_columns(table, ends)}"
        source.notice(f"took the columns {first} and {second} for the ends; {fix}", header.line)
    return hinted if hinted and sorted(ends) == sorted(hinted) else ends


def _past_row_names(ends: tuple[int, int], header: Row | None, body: list[Row]) -> tuple[int, int]:
    """R's write.table numbers the rows in a first column, for which the header has no cell."""
    numbered = all(row.cells[0] == str(number) for number, row in enumerate(body, 1))
    if header and numbered and len(header.cells) + 1 == usual_width(body):
        shifted = ends[0] + 1, ends[1] + 1
        if len(_shared_names(body, *shifted)) > len(_shared_names(body, *ends)):
            return shifted
    return ends


def _shared_names(body: list[Row], first: int, second: int) -> set[str]:
    return {row.cell(first) for row in body} & {row.cell(second) for row in body} - {""}


def _rival_ends(body: list[Row], columns: list[int]) -> tuple[int, int] | None:
    """Two columns that share names. Numbers do not count, as weights are shared by chance."""
    for pair in combinations(columns[:10], 2):
        if sum(not is_number(name) for name in _shared_names(body, *pair)) > 1:
            return pair
    return None


def _refuse_matrix(table: Table, header: Row | None, body: list[Row]) -> None:
    top, *below = [header, *body] if header else body
    labelled = len(below) > 1 and top.cells[-len(below) :] == [row.cells[0] for row in below]
    binary = all(len(row.cells) == len(body) and {*row.cells} <= {"0", "1"} for row in body)
    if binary or (labelled and all(is_number(row.cell(1) or "0") for row in below)):
        flag = _spell_columns(table, (0, 1))
        cause = (
            f"this looks like an adjacency matrix; list one edge a row, or if it does, pass {flag}"
        )
        raise table.source.error(cause, top.line)


def _spell_columns(table: Table, ends: tuple[int, int]) -> str:
    return table.source.settings.spell("columns", (ends[0] + 1, ends[1] + 1))


def _quoted(table: Table, row: Row) -> str:
    return show(table.source.text[row.start : row.end].strip())
