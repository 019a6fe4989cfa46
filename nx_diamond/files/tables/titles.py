"""What the titles of a table's columns say."""

import re
from enum import IntEnum
from typing import NamedTuple

from nx_diamond.files.source import Source
from nx_diamond.files.tables.table import Row, Table

MAX_TITLES = 200  # columns that are looked at
DATED = re.compile(r"[^\W\d]\D* (19|20)\d\d[-\d]*\W*")  # a title such as "Roads, 2024"

# Two titles are a pair if they differ only in such words, as "from_bus" and "to_bus" do.
DIRECTIONS = [
    "source|src target|tgt|dst|dest|destination|sink",
    *("from|origin to|destination|dest", "tail head", "parent child", "von|quelle nach|ziel"),
    "origen|origem|origine destino|destinazione|destination",
]
OPPOSITES = ["start end", "init term", "u v", "i j", "home away", "sender receiver|recipient"]
SUFFIXES = ["1 2", "0 1", "a b", "f t", "hv lv"]  # these need a stem, as in "bus0" and "bus1"
PAIRS = [[side.split("|") for side in pair.split()] for pair in DIRECTIONS + OPPOSITES + SUFFIXES]
SIDES = {word for pair in PAIRS for side in pair for word in side}

NAME_WORDS = {"node", "nodes", "vertex", "id", "name", "label"}
NODE_WORDS = {"node", "vertex", "bus", "junction"}
COST_WORDS = {"cost", "costs", "weight", "weights"}
MEASURES = COST_WORDS | {
    *("length", "distance", "km", "capacity", "score", "goals", "rate", "rating", "value", "count"),
    *("lat", "lon", "date", "time", "timestamp", "year", "month", "day"),
}
NEIGHBOURS = {"neighbour", "neighbor", "parent", "friend", "col"}  # as in "id,neighbour"
ROW_WORDS = {"id", "edge", "link", "no", "nr", "index", "row", "unnamed", "0"}
RECORD_WORDS = {"edge", "link", "row", "line", "branch", "arc", "record"}


class Rank(IntEnum):
    ENDS = 0  # source and target
    NODES = 1  # from_bus and to_bus, or node1 and node2
    TWINS = 2  # any other pair, such as city1 and city2


class Pair(NamedTuple):
    rank: Rank
    ends: tuple[int, int]


def words(title: str) -> list[str]:
    """The words and numbers of a title: "FromNodeId" is from, node, id, and "fbus" is f, bus."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=.)(?=(?i:bus|node))", " ", title)
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def best_pair(titles: list[str]) -> Pair | None:
    """The two titles that most surely name the ends of an edge."""
    # For each rank, kind of pair and stem: the column of each of the two sides.
    found: dict[tuple[Rank, int, frozenset[str]], dict[int, int]] = {}
    for column, title in enumerate(map(words, titles[:MAX_TITLES])):
        for word in SIDES.intersection(title) if MEASURES.isdisjoint(title) else ():
            stem = frozenset(title) - {word}
            for kind, (one, other) in enumerate(PAIRS):
                if word in one + other and (stem or kind < len(DIRECTIONS + OPPOSITES)):
                    rank = Rank.NODES if stem & NODE_WORDS else Rank.TWINS
                    if stem <= NAME_WORDS and kind < len(DIRECTIONS):
                        rank, stem = Rank.ENDS, frozenset()
                    found.setdefault((rank, kind, stem), {}).setdefault(word in other, column)
    both = {key: sides for key, sides in found.items() if len({*sides.values()}) == 2}
    return min((Pair(key[0], (sides[0], sides[1])) for key, sides in both.items()), default=None)


def titled(header: Row | None, known: set[str]) -> list[int]:
    """The columns that have one of these words in their titles."""
    titles = header.cells if header else []
    return [column for column, title in enumerate(titles) if known.intersection(words(title))]


def is_dated(table: Table, row: Row) -> bool:
    """Whether this row, and no other, looks like the title "Roads, 2024"."""
    dated = [other.line for other in table.sample if DATED.fullmatch(table.text_of(other))]
    return dated == [row.line]


def name_of(column: int, header: Row | None) -> str | int:
    """What to pass to `find_column` for a column: its title if that is safe, or its number."""
    title = header.cell(column) if header else ""
    is_unique = header and [cell.casefold() for cell in header.cells].count(title.casefold()) == 1
    return title if is_unique and re.fullmatch(r"[^\W\d][^,\n]{0,40}(?<! )", title) else column + 1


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
