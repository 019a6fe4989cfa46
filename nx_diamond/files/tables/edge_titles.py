"""The titles that people give to the two ends of an edge."""

from itertools import combinations

from nx_diamond.files.tables.dialect import words

END_WORDS = [
    ({"source", "src"}, {"target", "tgt", "dst", "dest", "destination", "sink"}),
    ({"from", "origin"}, {"to", "destination", "dest"}),
    ({"tail"}, {"head"}),
    ({"parent"}, {"child"}),
    ({"start"}, {"end"}),
    ({"von", "quelle"}, {"nach", "ziel"}),
    ({"origen", "origem", "origine"}, {"destino", "destinazione", "destination"}),
]
# Words that may stand beside those in a title. Any other, as in "start date", makes it less sure.
NODE_WORDS = {"node", "vertex", "id", "name", "label"}
TWIN_ENDINGS = [("1", "2"), ("0", "1"), ("a", "b"), ("u", "v"), ("i", "j")]
TIME_WORDS = {"date", "time", "year", "month", "day", "timestamp"}  # which start and end, too
MAX_TITLES = 200  # columns that are looked at


def titled_ends(titles: list[str]) -> tuple[int, int] | None:
    """The columns with titles such as source and target, or FromNodeId and ToNodeId."""
    return _paired([set(words(title)) - NODE_WORDS for title in titles[:MAX_TITLES]])


def hinted_ends(titles: list[str]) -> tuple[int, int] | None:
    """The columns with titles such as from_bus and to_bus, or protein1 and protein2."""
    split = [words(title) for title in titles[:MAX_TITLES]]
    split = [title if TIME_WORDS.isdisjoint(title) else [] for title in split]
    for (u, first), (v, second) in combinations(enumerate(split), 2):
        for ends, one, other in ((u, v), first, second), ((v, u), second, first):
            differences = [set(one) - set(other), set(other) - set(one)]
            if _paired(differences) == (0, 1):
                return ends
            twins = one[:-1] == other[:-1] and (*one[-1:], *other[-1:]) in TWIN_ENDINGS
            if twins and (len(one) > 1 or one[0] in "ui"):
                return ends
    return None


def _paired(titles: list[set[str]]) -> tuple[int, int] | None:
    for pair in END_WORDS:
        sources, targets = (
            [column for column, title in enumerate(titles) if len(title) == 1 and title <= side]
            for side in pair
        )
        if sources and targets:
            return sources[0], targets[0]
    return None
