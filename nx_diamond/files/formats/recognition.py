"""Which format a file has: the user's word, or else its first lines, its suffix or its shape."""

import re
from pathlib import PurePath

from nx_diamond.files.formats.catalogue import ALIASES, FORMATS, UNREAD
from nx_diamond.files.formats.numbered import lacks_sizes
from nx_diamond.files.formats.shapes import format_by_shape
from nx_diamond.files.source import Source
from nx_diamond.files.tables.dialect import HEAD

COMMENTS = re.compile(r"(\s*([#%]|c(?=\s)).*)*+\s*")


def find_format(source: Source) -> str:
    """A key of FORMATS. Raises FileError for a format that we do not read, and for doubt."""
    settings = source.settings
    if name := settings.format and ALIASES.get(settings.format, settings.format):
        return name
    suffix = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", source.name.lower())).suffix[1:]
    if settings.format in ("csv", "tsv"):
        suffix = ""
    elif name := _marked_format(source, suffix):
        return name
    return "edgelist" if settings.columns else format_by_shape(source, suffix)


def _marked_format(source: Source, suffix: str) -> str | None:
    if re.match(r"\s*%+ *MatrixMarket", source.text, re.IGNORECASE):
        return "mtx"
    comments = COMMENTS.match(source.text)
    head = source.text[comments.end() if comments else 0 :][:HEAD]
    for name, row in FORMATS.items():
        if row.start and re.match(row.start, head, re.IGNORECASE):
            return name
    if source.settings.columns:  # only an edge list has these, whatever its name
        suffix = ""
    for name, row in FORMATS.items():
        if suffix in row.suffixes.split():
            return "edgelist" if name == "mtx" and lacks_sizes(source) else name
    for what, (start, suffixes) in UNREAD.items():
        if suffix in suffixes.split() or (start and re.match(start, head, re.IGNORECASE)):
            raise source.error(f"this is {what}, which is not read; save it as GraphML or CSV")
    return None
