"""Finding the two columns of an edge list that hold the ends of its edges."""

import re
from itertools import combinations

from nx_diamond.files.source import show
from nx_diamond.files.tables.dialect import most, usual_width, words
from nx_diamond.files.tables.edge_titles import MAX_TITLES, hinted_ends, titled_ends
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Row, Table

ROW_NUMBER_WORDS = {"id", "edge", "link", "no", "nr", "index", "row"}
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
    _refuse_matrix(table, header, body)
    if header and set(words(header.cell(filled[0]))) <= ROW_NUMBER_WORDS:
        filled.pop(0)
    if all(ARROW.fullmatch(row.cell(1)) for row in body):
        return 0, 2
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
    """Two columns that share names. Numbers must be shared widely, as weights are by chance."""
    for pair in combinations(columns[:10], 2):
        shared = _shared_names(body, *pair)
        widely = all(2 * len(shared) >= len({row.cell(c) for row in body}) for c in pair)
        if sum(widely or not is_number(name) for name in shared) > 1:
            return pair
    return None


def _refuse_split_names(table: Table, body: list[Row]) -> None:
    """NetworkX writes the node (0, 1) without quotes, and people so write New York."""
    suspects = []
    if most(bool(OPEN_BRACKET.fullmatch(row.cells[0])) for row in body):
        suspects = body
    elif table.separator == SPACES and len({len(row.cells) for row in body}) > 1:
        names = {cell for row in body for cell in row.cells[:2] if not is_number(cell)}
        suspects = [row for row in body if row.cell(2) in names]
    if suspects:
        fix = f"put names in quotes, or pass {_spell_columns(table, (0, 1))} to read it so"
        cause = f"a name seems to be cut in two in {show(suspects[0].cells)}; {fix}"
        raise table.source.error(cause, suspects[0].line)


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
