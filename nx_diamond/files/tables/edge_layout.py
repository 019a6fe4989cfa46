"""Finding the header of an edge list, and the two columns that hold the ends of its edges.

The user's flags decide first, then the titles, and otherwise the ends are the first two columns.
The values can veto what titles suggest. If they point to other columns, a note says so.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, filterfalse, islice
from typing import NamedTuple

from nx_diamond.files.source import counted, show
from nx_diamond.files.tables import titles
from nx_diamond.files.tables.dialect import TITLE_ROWS, all_differ, most, shared_names, usual_width
from nx_diamond.files.tables.numbers import is_number
from nx_diamond.files.tables.table import SPACES, Row, Table
from nx_diamond.files.tables.titles import Rank, best_pair, find_column, titled, words

ARROW = re.compile(r"<?[-=]+>?|[\u2013\u2192\u2194]")
WORDED = re.compile(r"\W*[^\W\d]")
TIME = re.compile(r"\d{4}-\d|\d+[:/]\d|\d{9}")  # "start" and "end" may be times
IF_EDGE = "if it is an edge"
NO_VALUE = re.compile(r"(?i)|[-?]|#?n/?a|nan|null|none")
SUMS = r"(grand )?totals?|sum(me)?|gesamt|mean|average|\d+ rows"
TOTALS = re.compile(rf"(?i)\W*({SUMS})\W*(\d+ \w+)?[\d\W]*")

Ends = tuple[int, int]


class Layout(NamedTuple):
    header: Row | None  # the row of titles, which may be a comment
    body: list[Row]  # the first rows of edges
    ends: Ends


def find_layout(table: Table) -> Layout:
    source, (header, body) = table.source, _find_header(table)
    trusted, width = header, usual_width(body)
    if header and len(header.cells) + 1 == width and _has_row_names(table, header, body):
        trusted = header = header._replace(cells=["", *header.cells])
    comment = None if header else table.comment_above(body[0])
    if comment and len(comment.cells) == width > 1 and all(map(WORDED.match, comment.cells[1:3])):
        header = comment
        if table.separator != SPACES and source.settings.header is None:  # or it may be prose
            trusted = comment
    if wanted := source.settings.columns:
        ends = find_column(source, wanted[0], header), find_column(source, wanted[1], header)
        if ends[0] == ends[1]:
            raise source.error("the two ends of an edge need two columns")
    else:
        filled = [c for c in range(min(width, titles.MAX_TITLES)) if any(r.cell(c) for r in body)]
        if (label := source.settings.edge_label) and len(filled) > 2:  # a label is not an end
            filled = [c for c in filled if label not in (str(c + 1), header and header.cell(c))]
        ends = _find_ends(trusted, body, filled if len(filled) > 1 else [0, 1])
        if len(filled) > 2:
            for other in _other_readings(header, body, filled, ends):
                u, v = (titles.name_of(column, header) for column in other)
                source.doubt(f"if they are in {show(u)} and {show(v)}", columns=(u, v))
    source.reading["columns"] = ends[0] + 1, ends[1] + 1
    return Layout(header, body, ends)


def _find_ends(header: Row | None, body: list[Row], filled: list[int]) -> Ends:
    """The ends by the table of titles in docs/formats.md. `filled` are the columns in use."""
    pair = best_pair(header.cells) if header else None
    if pair and (pair.rank == Rank.ENDS or sorted(pair.ends) == filled[:2]):
        return pair.ends
    if len(filled) > 2 and header and _names_the_rows(header, body, *filled[:3]):
        filled = filled[1:]
    has_arrows = len(filled) > 2 and all(ARROW.fullmatch(row.cell(filled[1])) for row in body)
    plain = filled[0], filled[2 if has_arrows else 1]
    if header and pair and {*pair.ends} <= {*filled}:
        start = body[0].cell(pair.ends[0])
        are_places = pair.ends[0] in titled(header, {"start"}) and not TIME.match(start)
        # The first two columns overrule these titles only if they share words, not mere numbers.
        if pair.rank == Rank.NODES or are_places or not {*plain}.isdisjoint(pair.ends):
            return plain if _shared_words(body, *plain) else pair.ends
        # In "home,away,set1,set2" the first two columns share names, and so are the ends.
        is_rival = shared_names(body, *plain) and not {*plain} & {*titled(header, titles.MEASURES)}
        if not is_rival and _may_be_ends(body, *pair.ends):
            return pair.ends
    return plain


def _names_the_rows(header: Row, body: list[Row], first: int, second: int, third: int) -> bool:
    """Whether a first column such as "id" or "line_id" names the edges, and is not an end."""
    is_measure = third in titled(header, titles.MEASURES) and any(_kind(body, third))
    if is_measure or second in titled(header, titles.NEIGHBOURS):
        return False
    title, is_unique = {*words(header.cell(first))}, all_differ(body, first)
    first_two_share = shared_names(body, first, second)
    next_two_share = shared_names(body, second, third)
    if _shared_words(body, first, second):  # so the first column holds nodes
        return title <= titles.ROW_WORDS and bool(next_two_share)
    if title <= titles.ROW_WORDS:
        return bool(next_two_share or is_unique or not first_two_share)
    if not (title & titles.RECORD_WORDS and is_unique):
        return False
    are_alike = _kind(body, second) == _kind(body, third)
    if title & titles.ROW_WORDS:
        return bool(next_two_share) or are_alike
    # A bare title such as "branch" may name nodes too, so it needs more evidence.
    pair = best_pair(header.cells)
    if next_two_share and (not pair or second in pair.ends):
        return True
    return are_alike and not first_two_share


def _other_readings(
    header: Row | None, body: list[Row], filled: list[int], ends: Ends
) -> Iterator[Ends]:
    """The columns to offer in a note instead of `ends`, if those are in doubt."""
    first, second, third = filled[:3]
    are_first_two = sorted(ends) == [first, second]
    if header and are_first_two and (pair := best_pair(header.cells)):
        if {*pair.ends} != {*ends} and pair.rank < Rank.TWINS:  # such as titles in a comment
            yield pair.ends
        if {*pair.ends} == {*ends} and third < len(header.cells):
            return
    measures, shared = titled(header, titles.MEASURES), shared_names(body, *ends)
    # A column that differs in each row may hold ids, which share numbers with nodes by chance.
    has_ids = all_differ(body, first) and not _shared_words(body, first, second)
    is_path = len(shared) >= len(body) - 1  # whose first column differs in each row too
    columns = filled[1:] if has_ids and any(_kind(body, first)) else filled
    rival = likeliest_ends(body, [column for column in columns if column not in measures])
    if rival and {*rival} != {*ends}:
        if _shared_words(body, *rival):
            yield rival
            return
        are_doubtful = not shared or (has_ids and first in ends and not is_path)
        distinct = len({row.cell(rival[1]) for row in body})
        shares_most = 2 * len(shared_names(body, *rival)) >= distinct > 2
        if (are_doubtful and shares_most) or {*ends} & {*measures}:
            yield rival
    # The sides of a bipartite graph share no names, so only their places can point to them.
    follow_ids = has_ids and _kind(body, second) == _kind(body, third)
    if not are_first_two:
        yield (second, third) if follow_ids and min(ends) > third else (first, second)
    elif follow_ids and (not is_path or len(shared_names(body, second, third)) > 1):
        yield second, third  # the first column may hold ids
    elif header and third not in measures and (first in measures or not shared):
        yield second, third  # or a measure, or the kind of the edge


def likeliest_ends(rows: list[Row], columns: Sequence[int]) -> Ends | None:
    """The two of these columns that have the most names in common. Words go before numbers."""
    names = {column: {row.cell(column) for row in rows} - {""} for column in columns}
    worded = {column: set(filterfalse(is_number, names[column])) for column in columns}

    def in_common(pair: Ends) -> tuple[int, int]:
        return len(worded[pair[0]] & worded[pair[1]]), len(names[pair[0]] & names[pair[1]])

    ranked = sorted(combinations(columns, 2), key=in_common, reverse=True)
    return next((pair for pair in ranked[: len(columns)] if _may_be_ends(rows, *pair)), None)


def _may_be_ends(body: list[Row], first: int, second: int) -> bool:
    """Whether two columns share names, but seldom in one row, as two scores would."""
    loops = sum(row.cell(first) == row.cell(second) for row in body)
    return bool(shared_names(body, first, second)) and loops <= 1 + len(body) // 20


def _shared_words(body: list[Row], first: int, second: int) -> bool:
    return not all(map(is_number, shared_names(body, first, second)))


def _kind(body: list[Row], column: int) -> tuple[bool, bool]:
    """Whether most cells are numbers, and whether most are whole ones."""
    cells = [row.cell(column) for row in body]
    return most(map(is_number, cells)), most(map(str.isdigit, cells))


def _has_row_names(table: Table, header: Row, body: list[Row]) -> bool:
    """R's write.table numbers the rows in a first column, for which the header has no cell."""
    u, v = pair.ends if (pair := best_pair(header.cells)) else (0, 1)
    shifted = len(shared_names(body, u + 1, v + 1)) > len(shared_names(body, u, v))
    as_in_r = re.match(r'"1"\s(?!")', table.text_of(body[0]))  # R quotes no other number
    return bool(shifted or as_in_r) and all_differ(body, 0) and all(_kind(body, 0))


def _find_header(table: Table) -> tuple[Row | None, list[Row]]:
    """The header, and the first rows below it. Raises FileError if there are none."""
    source, margin = table.source, table.margin
    if may_skip := source.settings.comments is None:
        _drop_totals(table)
    rows = [row._replace(cells=row.cells[margin:] or [""]) for row in table.sample]
    start, has_header = _named_header(table, rows), True
    if start is None:
        start = 0
        while start < min(TITLE_ROWS, len(rows) - 1) and _is_title(table, rows[start:]):
            start += 1
        has_header = _is_header(table, rows[start], rows[start + 1 :])
    header, body = table.sample[start] if has_header else None, table.sample[start + has_header :]
    if not body:
        flag = source.settings.spell("header", False)
        raise source.error(f"no edges below the header; if it is one, pass {flag}", rows[-1].line)
    if start:
        skipped = f"{counted(start, 'line')} above the {'header' if header else 'edges'}"
        source.notice(f"skipped {skipped}, from {show(table.text_of(rows[0]))}", rows[0].line)
    if header and may_skip and len(body) > 1 and _has_units(table, body[0], body[1:]):
        table.guess(body.pop(0), "units", IF_EDGE, comments="")
    source.reading["header"] = has_header
    return header, body


def _drop_totals(table: Table) -> None:
    """Cut last rows such as "Total,,10" off the text, unless their label is a node."""
    source = table.source
    for _ in range(TITLE_ROWS):
        end = len(source.text.rstrip(f" \t\n{table.separator}"))
        line = source.text[(start := source.text.rfind("\n", 0, end) + 1) : end].strip()
        rows = [row for row in table.sample if row.start < start]
        if not rows or not TOTALS.fullmatch(line) or line[0] in "#%":
            break
        label = next(filter(None, table.split(line.replace(table.quote, ""))))
        if any(label in row.cells[:2] for row in rows):
            break
        table.guess(Row([], source.line_at(start), start, end), "totals", IF_EDGE, comments="")
        source.text, table.sample[:] = source.text[:start], rows


def _named_header(table: Table, rows: list[Row]) -> int | None:
    """The place of the row with the titles of `--columns`, or with ones such as from and to."""
    settings, width = table.source.settings, usual_width(rows)
    named = {str(name).casefold() for name in settings.columns or () if not str(name).isdigit()}
    for place, row in enumerate(rows[: TITLE_ROWS + 1] if settings.header is not False else ()):
        if named and named <= {cell.casefold() for cell in row.cells}:
            return place
        is_first = not place and not any(map(is_number, row.cells))
        pair = _pair_above(row, rows[place + 1 :], Rank.NODES if is_first else Rank.ENDS)
        fits = table.separator != SPACES or len(row.cells) <= width
        if pair and fits and not any(_recurs(table, row, row.cells[end]) for end in pair):
            return place
        if len(row.cells) == width and _is_linked(table, row):
            break
    return None


def _is_title(table: Table, rows: list[Row]) -> bool:
    """Whether the first of these rows is neither a header nor an edge."""
    row, second, *rest = rows
    if sum(map(bool, row.cells)) < 2:
        is_apart = row.cells[0].isdigit() or not _is_linked(table, row)
        return is_apart and usual_width(table.sample) > 1
    is_linked, is_odd = _is_linked(table, row), len(row.cells) != usual_width(table.sample)
    if titles.is_dated(table, row):  # the year of a title may recur as a value
        return not is_linked or (is_odd and not _recurs(table, row, row.cells[0]))
    if is_linked or all(map(is_number, row.cells[:2])):
        return False
    if _has_more_words(table, row):
        return not is_number(row.cells[2]) or _words_over_numbers(row, rows[1:]) != []
    if rest and bool(_pair_above(row, rest)) != bool(pair := _pair_above(second, rest)):
        return bool(pair) and not (_is_linked(table, second) or any(map(is_number, second.cells)))
    # The row is a title if the next one is a header. Two equal cells, as in "-,-,m", are units.
    is_header = second.cells[0] != second.cell(1) and _words_over_numbers(second, rest)
    is_short = len(row.cells) < len(second.cells) and not _is_linked(table, second)
    return bool(is_header and (is_short or _words_over_numbers(row, rest)))


def _is_header(table: Table, row: Row, below: list[Row]) -> bool:
    """Whether a first row without well-known titles is a header. A guess comes with a note."""
    if (given := table.source.settings.header) is not None:
        return given
    if below and not row.cells[0] and below[0].cells[0]:  # row numbers, from pandas or R
        return True
    worded, measures = _words_over_numbers(row, below), {*titled(row, titles.MEASURES)} - {0, 1}
    # "a,b,km" above numbers is a header, even if a and b are nodes too.
    is_edge = _is_linked(table, row) and measures.isdisjoint(worded)
    is_header = bool(worded or _pair_above(row, below)) if below else bool(measures)
    if table.text_of(row) in ("0,1", "0,1,2") and below and not _recurs(table, row, "0"):
        is_header = not any(map(is_number, below[0].cells[:2]))  # pandas numbers untitled columns
    elif is_edge or all(map(is_number, row.cells[:2])):
        return False
    if below or is_header or len({c for c in row.cells if WORDED.match(c[2:])}) > 1:
        taken, other = ("a header", IF_EDGE) if is_header else ("an edge", "if it is a header")
        table.guess(row, taken, other, header=not is_header)
    return is_header


def _has_units(table: Table, row: Row, below: list[Row]) -> bool:
    """Whether the row under the header is one such as "-,-,km"."""
    cells = [cell for cell in row.cells if cell.strip("-")]
    fits = not cells or _words_over_numbers(row, below)
    return bool(fits) and not any(is_number(cell) or _recurs(table, row, cell) for cell in cells)


def _words_over_numbers(row: Row, below: list[Row]) -> list[int]:
    """The columns that have a word in this row, and only numbers further down."""
    below = [other for other in below if other.cell(0) != other.cell(1)] or below  # skip units
    return [
        column
        for column, cell in enumerate(row.cells[: titles.MAX_TITLES])
        if not (is_number(cell) or NO_VALUE.fullmatch(cell))
        and {is_number(c) for r in below if not NO_VALUE.fullmatch(c := r.cell(column))} == {True}
    ]


def _pair_above(row: Row, below: list[Row], rank: Rank = Rank.TWINS) -> tuple[int, int] | None:
    """Paired titles, as in "city1, city2", unless the nodes below are named in the same way."""
    pair = best_pair(row.cells)
    if pair is None or pair.rank > rank:
        return None
    title = words(row.cells[pair.ends[0]])
    names = {other.cell(end) for other in below for end in pair.ends} - {*row.cells}
    if len(title) > 1:
        alike = any(name[:1] == title[:1] and len(name) == len(title) for name in map(words, names))
    else:
        alike = len(title[0]) == 1 and any(len(name) == 1 and name.isalpha() for name in names)
    return pair.ends if pair.rank == Rank.ENDS or not alike else None


def _has_more_words(table: Table, row: Row) -> bool:
    """Whether spaces split a row into more cells than usual, a comment or a dict aside."""
    is_wide = len(row.cells) > max(usual_width(table.sample), 2)
    return table.separator == SPACES and is_wide and not row.cells[2].startswith(("#", "{"))


def _is_linked(table: Table, row: Row) -> bool:
    """Whether one of a row's first two names is in another row too, which makes it a node."""
    if _has_more_words(table, row):
        # A title may share a word with the edges. An edge with a space in a name ends with a node.
        ends_with_node = not is_number(row.cells[-1]) and _recurs(table, row, row.cells[-1])
        return ends_with_node or all(_recurs(table, row, name) for name in row.cells[:2])
    return any(_recurs(table, row, name) for name in row.cells[:2] if name)


def _recurs(table: Table, row: Row, name: str) -> bool:
    """Whether a name is a cell of some later row, other than a copy of this one."""
    text, own = table.source.text, table.source.text[row.start : row.end]
    after = re.compile(rf"{re.escape(name)}(?=[\"']?[ \t]*[\t\n{re.escape(table.separator)}])")
    # A name that turns up this often within other cells is a short one, and no title.
    for match in islice(after.finditer(text, row.end), 10_000):
        line = text[text.rfind("\n", 0, match.start()) + 1 : text.index("\n", match.end()) + 1]
        is_cell = name in table.split(line[:-1]) or name.join(2 * table.quote) in line
        if is_cell and line != own and not line.lstrip().startswith(table.comments):
            return True
    return False
