"""A file's text, the user's choices for reading it, and the messages about both."""

import re
import reprlib
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from nx_diamond.files import ceilings

BRACKET = r"([\[{])|([\]}])"  # for check_nesting
_SHORT = reprlib.Repr()
_SHORT.maxstring = _SHORT.maxother = 60


class FileError(ValueError):
    """A file that cannot be used. The message is one line: the file, the line and the cause."""


@dataclass(frozen=True)
class Settings:
    """The arguments of `read_graph`, or the command's flags. None leaves a choice to the reader."""

    notify: Callable[[str], None]
    as_flags: bool = False
    format: str | None = None
    multigraph: bool = False
    encoding: str | None = None
    separator: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    comments: str | None = None
    weight: str | int | None = None
    decimal: str | None = None
    label: str | None = None
    remove: str = "nodes"

    @property
    def edge_weight(self) -> str | None:
        """The column or attribute that has the costs of edges, if those are asked for."""
        return str(self.weight) if self.remove == "edges" and self.weight is not None else None

    @property
    def edge_label(self) -> str | None:
        """The column or attribute that may name the edges, if those are to be removed."""
        return self.label if self.remove == "edges" else None

    def spell(self, option: str, value: object) -> str:
        """An option with a value, as this user would type it."""
        if not self.as_flags:
            return f"{option}={value!r}"
        if isinstance(value, bool):
            return f"--{option}" if value else f"--no-{option}"
        word = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
        return f"--{option} {shlex.quote(word) if word.isprintable() else repr(word)}"

    def spell_all(self, options: Mapping[str, object]) -> str:
        return (" " if self.as_flags else ", ").join(self.spell(*pair) for pair in options.items())


@dataclass
class Source:
    """A file's text, in which every line ends with a line feed."""

    name: str
    settings: Settings
    text: str = ""
    numbers: set[tuple[int, int]] = field(default_factory=set)  # a workbook's numeric cells
    reading: dict[str, object] = field(default_factory=dict)  # the options that repeat this reading
    doubts: list[str] = field(default_factory=list)  # each is advice for another reading

    def value(self, cell: str, line: int, column: int) -> str | float:
        """A cell's text or, if a workbook stores a number there, that number."""
        return float(cell) if (line, column) in self.numbers else cell

    def error(self, cause: str, line: int | None = None) -> FileError:
        return FileError(self._message(cause, line))

    def notice(self, cause: str, line: int | None = None) -> None:
        self.settings.notify(self._message(cause, line))

    def doubt(self, condition: str, **option: object) -> None:
        """Save advice for another reading. An edge list gives it in one note, or in its error."""
        self.doubts.append(f"{condition}, pass {self.settings.spell_all(option)}")

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def check_node_count(self, count: int, line: int) -> None:
        """Refuse a header that claims far more nodes than the file could describe."""
        if count > len(self.text) + (spare := ceilings.MAX_UNNAMED_NODES):
            limit = f"the limit is {spare:,} more than the file has characters"
            raise self.error(f"the header claims {count:,} nodes; {limit}", line)

    def check_size(self, size: int, packed_size: int | None = None) -> None:
        if packed_size and size > ceilings.FREELY_UNPACKED + ceilings.MAX_PACKING * packed_size:
            cause = f"unpacks to more than {ceilings.MAX_PACKING} times its size"
            raise self.error(f"{cause}, as a decompression bomb does; if you trust it, unpack it")
        if size > ceilings.MAX_BYTES:
            raise self.error(f"larger than the limit of {ceilings.MAX_BYTES:,} bytes")

    def check_nesting(self, tokens: str) -> int:
        """Refuse nesting that would overflow a parser's stack, and count the outermost parts.

        `tokens` is a pattern whose first group opens a level, and whose second closes one.
        """
        depth = outermost = 0
        for match in re.finditer(tokens, self.text):
            if match.lastindex == 1:
                outermost += depth == 0
                depth += 1
            elif match.lastindex:
                depth -= 1
            if depth > ceilings.MAX_DEPTH:
                cause = f"nested deeper than the limit of {ceilings.MAX_DEPTH} levels"
                raise self.error(cause, self.line_at(match.start()))
        return outermost

    def _message(self, cause: str, line: int | None) -> str:
        return f"{self.name}: {cause}" if line is None else f"{self.name}, line {line}: {cause}"


def show(value: object) -> str:
    """Text from a file for a message: quoted, short, and without control characters."""
    return _SHORT.repr(value)


def printable(cause: str) -> str:
    """A library's message, to quote in ours: short, and without control characters."""
    return repr(cause[:150])[1:-1].replace("\\'", "'")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
