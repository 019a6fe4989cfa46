"""From a path or an open file to its text: the one place that reads, unpacks and decodes."""

import io
import math
import os
import re
import zlib
from importlib import import_module
from typing import IO, Any, TypeAlias

import charset_normalizer

from nx_diamond.files.archives import ZIP, HeaderTest, unzip
from nx_diamond.files.source import Settings, Source, show

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

PIECE = 2**20  # bytes read at a time

# The first bytes of each kind of file. The keys of PACKINGS are the modules that unpack them.
PACKINGS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0"}
NOT_TEXT = {
    "an old or locked office document; save it as .xlsx or CSV": rb"\xd0\xcf\x11\xe0",
    "a tar archive; unpack it, and name the graph's file": rb"(?s).{257}ustar[\0 ][0 ][0\0]",
    "packed with Zstandard; unpack it first": rb"\x28\xb5\x2f\xfd",
    "packed twice; unpack it first": b"|".join([*PACKINGS.values(), ZIP.pattern]),
}
UNICODE = ["utf_8", "utf_16", "utf_32"]  # the last two start with a byte-order mark
UNMARKED = ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"]  # in which a line end has a 0 byte
XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,99}encoding\s*=\s*["']([\w.-]+)""")
PART_IN_UTF8 = re.compile(rb"\A\xef\xbb\xbf|\xc3[\x80-\xbf]")  # its mark, or a letter such as é


def open_source(file: File, settings: Settings, is_wanted: HeaderTest | None = None) -> Source:
    """Read a file to its end. Raises OSError and FileError.

    If a workbook has several sheets, the one with a header that passes `is_wanted` is read.
    """
    if isinstance(file, str | os.PathLike):
        with open(file, "rb") as stream:  # noqa: PTH123, since Path would respell the name
            return open_source(stream, settings, is_wanted)
    if not hasattr(file, "read"):
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    source = Source(str(getattr(file, "name", "<file>")), settings)
    if not isinstance(text := _read_all(file, source), str):
        text = _decode(_unpacked(text, source, is_wanted), source)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Files joined by `cat` have a byte-order mark each, and DOS ended a file with Ctrl-Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    source.text = text if text.endswith("\n") else text + "\n"
    return source


def _read_all(stream: IO[Any], source: Source, packed: IO[bytes] | None = None) -> Any:
    """All the bytes or characters of a stream. `packed` is the stream that it unpacks, if any."""
    pieces, size = [], 0
    while piece := stream.read(PIECE):
        pieces.append(piece)
        size += len(piece)
        source.check_size(size, packed.tell() if packed else None)
    return piece.join(pieces)  # the last piece is an empty string of the right type


def _unpacked(data: bytes, source: Source, is_wanted: HeaderTest | None) -> bytes:
    if ZIP.match(data):
        data = unzip(data, source, is_wanted)
    elif packing := _kind(data, PACKINGS):
        module, packed = import_module(packing), io.BytesIO(data)
        try:
            with module.open(packed) as stream:
                data = _read_all(stream, source, packed)
        except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
            raise source.error(f"damaged or cut short, and cannot be unpacked: {error}") from None
    if what := _kind(data, NOT_TEXT):
        raise source.error(f"this is {what}")
    return data


def _kind(data: bytes, starts: dict[str, bytes]) -> str | None:
    return next((kind for kind, start in starts.items() if re.match(start, data)), None)


def _decode(data: bytes, source: Source) -> str:
    forms = UNICODE + UNMARKED if b"\0" in data else UNICODE
    # The library's default threshold would refuse a table of odd names as unlikely prose.
    matches = charset_normalizer.from_bytes(data, cp_isolation=forms, threshold=math.inf)
    texts = [str(match) for match in matches] or [_decode_legacy(data, source)]
    text = max(texts, key=lambda text: "\n" in text)  # the wrong byte order gives no line ends
    if "\0" in text:
        raise source.error("a NUL character: not text", _last_line(text[: text.index("\0")]))
    return text


def _decode_legacy(data: bytes, source: Source) -> str:
    """Decode a file that is not Unicode: as the user or its XML says, or else as Windows-1252."""
    declared = XML_ENCODING.match(data)
    named = source.settings.encoding or (declared and declared[1].decode())
    source.reading["encoding"] = encoding = named or "cp1252"
    advice = f"name its encoding, as with {source.settings.spell('encoding', 'cp1250')}"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = f"not text in UTF-8 or {encoding}; save it as UTF-8, or {advice}"
        raise source.error(cause, _last_line(data[: error.start].decode("latin-1"))) from None
    except (LookupError, UnicodeError):
        raise source.error(f"cannot be read in the encoding {show(encoding)}") from None
    if not named:
        stray = re.search("[\udc80-\udcff]", escaped := data.decode(errors="surrogateescape"))
        place = stray.start() if stray else 0
        line = _last_line(escaped[:place])
        if PART_IN_UTF8.search(data):  # then one name could become two nodes
            raise source.error(f"only part of the file is UTF-8; save it all so, or {advice}", line)
        word = show(text[max(place - 12, 0) : place + 12])
        source.notice(f"not UTF-8, so read as Windows-1252, as in {word}; if wrong, {advice}", line)
    return text


def _last_line(text: str) -> int:
    return 1 + text.count("\n") + text.count("\r") - text.count("\r\n")
