"""Splitting text into rows and cells.

The csv module would not do: it cannot split at runs of spaces and tabs, skip comments, or tell the
spaces around a cell from those inside its quotes.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, groupby, islice
from typing import NamedTuple

from nx_diamond.files.ceilings import MAX_LINE
from nx_diamond.files.source import Source, show

SPACES = " "  # as a separator: any run of spaces and tabs
SAMPLE_ROWS = 500  # enough to see what is usual in a table
STRETCH = 2**15  # characters split in one go; their cells fit the second-level cache
ROW_END = "\0"  # stands for a line end among the cells of a stretch
ODD_SPACE = re.compile(r"[^\S \t\n]")  # str.split would split a name at a no-break space


class Row(NamedTuple):
    cells: list[str]
    line: int
    start: int = 0  # the offsets of the row in the text
    end: int = 0

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Block(NamedTuple):
    """Rows of one width, with their cells one after another."""

    cells: list[str]
    width: int
    lines: Sequence[int]

    def column(self, column: int) -> list[str]:
        return self.cells[column :: self.width] if column < self.width else [""] * len(self.lines)

    def rows(self) -> Iterator[Row]:
        for start, line in zip(count(0, self.width), self.lines):
            yield Row(self.cells[start : start + self.width], line)


@dataclass(frozen=True)
class Table:
    """A text, and how to split it. Empty rows and comments are left out."""

    source: Source
    separator: str = SPACES
    comments: tuple[str, ...] = ("#", "%")
    quote: str = '"'

    @cached_property
    def sample(self) -> list[Row]:
        return list(islice(self.rows(), SAMPLE_ROWS))

    @cached_property
    def margin(self) -> int:
        """How many columns on the left are empty, as in a sheet whose table starts at B2."""
        rows = (row.cells for row in self.sample if sum(map(bool, row.cells)) > 1)
        return min((cells.index(next(filter(None, cells))) for cells in rows), default=0)

    def rows(self, start: int = 0, line: int = 1, stop: int | None = None) -> Iterator[Row]:
        """The rows that begin from the offset `start`, which is on `line`, up to `stop`."""
        text = self.source.text
        while start < (stop or len(text)):
            end = text.find("\n", start, start + MAX_LINE + 1) + 1
            if not end:
                raise self.source.error(f"longer than the limit of {MAX_LINE:,} characters", line)
            content = text[start : end - 1]
            if not content.lstrip().startswith(self.comments):
                if self.quote in content:
                    cells, end = self._split_quoted(start, line)
                else:
                    cells = self.split(content)
                if any(cells):
                    yield Row(cells, line, start, end)
            line += text.count("\n", start, end)
            start = end

    def text_of(self, row: Row) -> str:
        return self.source.text[row.start : row.end].strip()

    def guess(self, row: Row, what: str, condition: str, **option: object) -> None:
        """Note what a row was taken for, and which option to pass if that is wrong."""
        advice = f"{condition}, pass {self.source.settings.spell_all(option)}"
        self.source.notice(f"took {show(self.text_of(row))} for {what}; {advice}", row.line)

    def comment_above(self, row: Row) -> Row | None:
        """The line above a row, split as the table is, if it is a comment."""
        above = self.source.text[: row.start].rstrip(" \n")
        line = above.rpartition("\n")[2].lstrip()
        cells = [cell.strip(self.quote) for cell in self.split(line.lstrip("#%"))]
        found = Row(cells, above.count("\n") + 1, len(above) - len(line), len(above))
        return found if line.startswith(self.comments) else None

    def blocks(self, first: Row) -> Iterator[Block]:
        """The same cells as `rows` gives from `first` on, but far faster where they are plain."""
        text, start, line = self.source.text, first.start, first.line
        while start < len(text):
            end = text.rfind("\n", start, start + STRETCH) + 1
            if end and (block := self._plain_block(text[start:end], line)):
                yield block
            else:
                end = end or text.index("\n", start) + 1
                rows = list(self.rows(start, line, end))
                end = max(end, rows[-1].end) if rows else end
                for width, group in groupby(rows, lambda row: len(row.cells)):
                    cells, lines, *_ = zip(*group, strict=True)
                    yield Block([cell for row in cells for cell in row], width, lines)
            line += text.count("\n", start, end)
            start = end

    def split(self, content: str) -> list[str]:
        """The cells of text that has no quotes."""
        if self.separator != SPACES:
            return list(map(str.strip, content.split(self.separator)))
        return content.split() if _splits_simply(content) else re.findall(r"[^ \t]+", content)

    def _plain_block(self, stretch: str, line: int) -> Block | None:
        """Whole lines as a block, if all have one width and none is empty, quoted or a comment."""
        if any(mark in stretch for mark in (self.quote, ROW_END, *self.comments)):
            return None
        rows = stretch.count("\n")
        cells = self.split(stretch.replace("\n", f"{self.separator}{ROW_END}{self.separator}"))
        if self.separator != SPACES:
            cells.pop()
        width = cells.index(ROW_END)
        if not width or cells[width :: width + 1] != [ROW_END] * rows:
            return None
        del cells[width :: width + 1]
        if self.separator != SPACES and "" in cells[::width]:
            return None
        return Block(cells, width, range(line, line + rows))

    def _split_quoted(self, start: int, line: int) -> tuple[list[str], int]:
        """The cells of a row, which may hold line ends in quotes, and the offset after it."""
        cells, limit = [], start + MAX_LINE + 1
        while match := self._cell.match(self.source.text, start, limit):
            quoted, bare, ending = match.groups()
            if quoted is not None:
                cells.append(quoted.replace(2 * self.quote, self.quote))
            elif self.separator != SPACES:
                cells.append((bare or "").strip())
            elif bare:
                cells.append(bare)
            start = match.end()
            if ending == "\n":
                return cells, start
        raise self.source.error(
            "a quote is not closed at the end of its cell; within quotes, write a quote twice", line
        )

    @cached_property
    def _cell(self) -> re.Pattern[str]:
        """Matches a cell in quotes or a bare one, and then the separator or the line end."""
        q = self.quote
        ends = " \t" if self.separator == SPACES else re.escape(self.separator)
        pad = " *" if self.separator == "\t" else "[ \t]*"
        after = "" if self.separator == SPACES else pad
        quoted = f"{q}([^{q}]*(?:{q}{q}[^{q}]*)*){q}{after}"
        return re.compile(f"(?>{pad})(?:{quoted}|([^{q}{ends}\n][^{ends}\n]*))?([{ends}\n])")


def _splits_simply(text: str) -> bool:
    """Whether str.split would split only at spaces and tabs. Long ASCII text is tested faster."""
    if text.isascii() and len(text) > 200:
        return not any(control in text for control in "\v\f\x1c\x1d\x1e\x1f")
    return not ODD_SPACE.search(text)
