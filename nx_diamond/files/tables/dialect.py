"""Finding how a table is split: its separator and its quotes."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from nx_diamond.files.source import FileError, Source
from nx_diamond.files.tables.table import SAMPLE_ROWS, SPACES, Row, Table

# From the least likely within a name to the most likely.
SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACES}
HEAD = 2**16  # characters at the start of a file that show its kind
TITLE_ROWS = 20  # the most rows above a header
ENCLOSED = re.compile(r'(?m)^[#%].*|"[^"]*"|\{[^{}]*\}')  # in which a separator does not count


def candidates(source: Source, comments: tuple[str, ...]) -> list[Table]:
    """The table under each separator with which its first rows can be split at all."""
    bare_lines = [line for line in ENCLOSED.sub("", source.text[:HEAD]).split("\n") if line]
    tables: list[Table] = []
    for separator in SEPARATORS.values():
        table = with_separator(source, separator, comments)
        try:
            tables += [table] if table.sample else []
        except FileError:
            # If this is the true separator, another would split the broken rows into nonsense.
            in_use = separator == SPACES or most(separator in line for line in bare_lines)
            if in_use and not any(map(splits_most_rows, tables)):
                raise
    return tables


def with_separator(source: Source, separator: str, comments: tuple[str, ...]) -> Table:
    """The table under a separator. Its quotes are single if most rows start with such a cell."""
    table = Table(source, separator, comments)
    in_single_quotes = re.compile(rf"\s*'[^']*'\s*({re.escape(separator)}|\t)").match
    if most(bool(in_single_quotes(line)) for line in first_lines(source, comments)):
        return replace(table, quote="'")
    return table


def first_lines(source: Source, comments: tuple[str, ...]) -> list[str]:
    lines = source.text[:HEAD].split("\n")[:SAMPLE_ROWS]
    return [line for line in lines if line.strip() and not line.lstrip().startswith(comments)]


def splits_most_rows(table: Table) -> bool:
    return most(len(row.cells) > 1 for row in table.sample)


def most(truths: Iterable[bool]) -> bool:
    """Whether at least half are true, and at least one."""
    counts = Counter(truths)
    return counts[True] >= max(counts[False], 1)


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells; of two, the later, since titles come first."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def separator_name(table: Table) -> str:
    return next((name for name, s in SEPARATORS.items() if s == table.separator), table.separator)


def words(title: str) -> list[str]:
    """The words and numbers of a column's title: "FromNodeId" is from, node, id."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title).lower())


def find_column(source: Source, wanted: str | int, header: Row | None) -> int:
    """The index of the column with this title, or with this number, counted from 1."""
    titles = [title.casefold() for title in header.cells] if header else []
    name = str(wanted).strip().casefold()
    if re.fullmatch(r"[1-9][0-9]{0,5}", name):
        return int(name) - 1
    if name in titles:
        return titles.index(name)
    if header is None:
        raise source.error(f"no header names a column {wanted!r}; give its number, from 1")
    raise source.error(f"the header has no column {wanted!r}", header.line)
