"""Finding the two columns of an edge list that hold the ends of its edges."""

import re
from itertools import combinations

from nx_diamond.files.source import FileError, show
from nx_diamond.files.tables.dialect import most, usual_width, words
from nx_diamond.files.tables.edge_titles import MAX_TITLES, hinted_ends, titled_ends
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Row, Table

ROW_NUMBER_WORDS = {"id", "edge", "link", "no", "nr", "index", "row"}
EDGE_WORDS = {"edge", "link", "line", "branch", "arc", "row"}
ARROW = re.compile(r"<?[-=]+>?|[\u2013\u2192\u2194]")
OPEN_BRACKET = re.compile(r"[(\[][^)\]]*")


def find_ends(table: Table, header: Row | None, body: list[Row]) -> tuple[int, int]:
    """Raises FileError if they are in doubt. `body` is the first rows of edges."""
    source, width = table.source, usual_width(body)
    if header and (ends := titled_ends(header.cells)):
        return _past_row_names(ends, header, body)
    _refuse_split_names(table, body)
    filled = [c for c in range(min(width, MAX_TITLES)) if any(row.cell(c) for row in body)]
    if len(filled) < 3:
        return (filled[0], filled[1]) if len(filled) == 2 and width > 2 else (0, 1)
    if header and _numbers_the_edges(header.cell(filled[0]), [r.cell(filled[0]) for r in body]):
        filled.pop(0)
    if all(ARROW.fullmatch(row.cell(1)) for row in body):
        return 0, 2
    ends = _past_row_names((filled[0], filled[1]), header, body)
    hinted = hinted_ends(header.cells) if header else None
    has_ids = hinted and ends[1] in hinted and _counts_rows(body, ends[0])
    if hinted and (has_ids or _shared_names(body, *hinted)):
        if {*hinted}.isdisjoint(ends) and _shared_names(body, *ends) and _repeats(body, ends[0]):
            raise _unclear(table, body, ends, hinted)
        ends = hinted
    else:
        # In a path or a cycle the first end counts up too, but the second is another each time.
        loops = most(row.cell(ends[0]) == row.cell(ends[1]) for row in body)
        counts = _counts_rows(body, ends[0]) and (loops or _repeats(body, ends[1]))
        rivals = filled if not _shared_names(body, *ends) else filled[1:3] * counts
        if rival := _rival_ends(body, rivals):
            raise _unclear(table, body, ends, rival)
    if header and sorted(ends) != sorted(hinted or ()):
        first, second = (show(header.cell(end)) for end in ends)
        fix = f"for others, pass their titles or numbers, as in {_spell_columns(table, ends)}"
        source.notice(f"took the columns {first} and {second} for the ends; {fix}", header.line)
    return hinted if hinted and sorted(ends) == sorted(hinted) else ends


def _numbers_the_edges(title: str, cells: list[str]) -> bool:
    """Whether a column such as "id" or "line_id" names the edges themselves."""
    found = set(words(title))
    return found <= ROW_NUMBER_WORDS or bool(found & EDGE_WORDS and len({*cells}) == len(cells))


def _repeats(body: list[Row], column: int) -> bool:
    return len({row.cell(column) for row in body}) < len(body)


def _counts_rows(body: list[Row], column: int) -> bool:
    cells = [row.cell(column) for row in body]
    return any(cells == [str(n + start) for n in range(len(body))] for start in (0, 1))


def _unclear(table: Table, body: list[Row], *pairs: tuple[int, int]) -> FileError:
    flags = " or ".join(_spell_columns(table, pair) for pair in pairs)
    cause = f"it is not clear which columns hold the ends of an edge; pass {flags}"
    return table.source.error(cause, body[0].line)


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
    """Two columns that share names. Numbers must be shared widely, as weights are by chance."""
    for pair in combinations(columns[:10], 2):
        shared = _shared_names(body, *pair)
        widely = all(2 * len(shared) >= len({row.cell(c) for row in body}) for c in pair)
        if sum(widely or not is_number(name) for name in shared) > 1:
            return pair
    return None


def refuse_cut_tuples(table: Table, rows: list[Row]) -> None:
    """NetworkX writes the node (0, 1) without quotes."""
    if most(bool(OPEN_BRACKET.fullmatch(row.cells[0])) for row in rows):
        raise _cut_name(table, rows[0])


def _refuse_split_names(table: Table, body: list[Row]) -> None:
    """People write New York without quotes."""
    refuse_cut_tuples(table, body)
    if table.separator == SPACES and len({len(row.cells) for row in body}) > 1:
        names = {cell for row in body for cell in row.cells[:2] if not is_number(cell)}
        for row in body:
            if row.cell(2) in names:
                raise _cut_name(table, row)


def _cut_name(table: Table, row: Row) -> FileError:
    fix = "put names in quotes, or tabs between them"
    return table.source.error(
        f"a name seems to be cut in two in {show(row.cells)}; {fix}", row.line
    )


def _spell_columns(table: Table, ends: tuple[int, int]) -> str:
    return table.source.settings.spell("columns", (ends[0] + 1, ends[1] + 1))
