"""From a path or an open file to its text: the one place that reads, unpacks and decodes."""

import codecs
import io
import os
import re
import zlib
from importlib import import_module
from typing import IO, Any, TypeAlias

from nx_diamond.files.archives import ZIP, HeaderTest, unzip
from nx_diamond.files.source import FileError, Settings, Source, show

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

PIECE = 2**20  # bytes read at a time

# How each kind of file starts. A packing goes by the name of the module that unpacks it.
PACKINGS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0"}
NOT_TEXT = {
    "an old or locked office document; save it as .xlsx or CSV": rb"\xd0\xcf\x11\xe0",
    "a tar archive; unpack it, and name the graph's file": rb"(?s).{257}ustar[\0 ][0 ][0\0]",
    "packed with Zstandard; unpack it first": rb"\x28\xb5\x2f\xfd",
    "packed twice; unpack it first": b"|".join([*PACKINGS.values(), ZIP.pattern]),
}
MARKS = {"utf-32": rb"\xff\xfe\0\0|\0\0\xfe\xff", "utf-16": rb"\xff\xfe|\xfe\xff"}  # in this order
DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,99}encoding\s*=\s*["']([\w.-]+)""")

# Signs that a file is not in Windows-1252: a word of another script, a letter in UTF-8, or a
# letter of Central Europe, which reads as a sign within a word.
NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]|[\xa3\xa5\xaf\xb3\xb9\xbe][a-z\xe0-\xff]"
)


def open_source(file: File, settings: Settings, is_wanted: HeaderTest | None = None) -> Source:
    """Read a file to its end. Raises OSError and FileError.

    `is_wanted` knows the header of the sheet to read, if a workbook has several.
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
    """All the bytes or characters of a stream, which may be unpacking another."""
    pieces, size = [], 0
    while piece := stream.read(PIECE):
        pieces.append(piece)
        size += len(piece)
        source.check_size(size, packed.tell() if packed else None)
    return piece.join(pieces)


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
    """The text. The user's encoding is for files that are not Unicode, so one serves all files."""
    marked = "utf-8" if data.startswith(codecs.BOM_UTF8) else _kind(data, MARKS)
    if unicode := marked or (b"\0" in data and _wide_encoding(data, source)):
        return _decode_as(unicode, data, source)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        first_stray = error.start
    declared = DECLARATION.match(data)
    if not (encoding := source.settings.encoding or (declared and declared[1].decode())):
        if NOT_WESTERN.search(data):
            raise _undecodable("neither UTF-8 nor Windows-1252", data[:first_stray], source)
        word = data[max(first_stray - 12, 0) : first_stray + 12].decode(encoding := "cp1252")
        source.notice(
            f"not UTF-8, so read as Windows-1252, as in {show(word)}; if that is wrong, name the "
            f"encoding, as with {source.settings.spell('encoding', 'cp1250')}",
            _last_line(data[:first_stray].decode()),
        )
    source.reading["encoding"] = encoding
    return _decode_as(encoding, data, source)


def _wide_encoding(data: bytes, source: Source) -> str:
    """UTF-16 without a mark shows by the zero half of each digit, separator and line end."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > 1 + len(data) / 10 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return source.settings.encoding or "utf-8"


def _decode_as(encoding: str, data: bytes, source: Source) -> str:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = "not text" if b"\0" in data[:99] and encoding == "utf-8" else f"not {encoding}"
        raise _undecodable(cause, data[: error.start], source) from None
    except (LookupError, UnicodeError):
        raise source.error(f"cannot be read in the encoding {show(encoding)}") from None
    if "\0" in text:
        raise source.error("a NUL character: not text", _last_line(text[: text.index("\0")]))
    return text


def _undecodable(cause: str, before: bytes, source: Source) -> FileError:
    flag = source.settings.spell("encoding", "cp1251")
    line = _last_line(before.replace(b"\0", b"").decode("latin-1"))
    return source.error(f"{cause}; save it as UTF-8, or name its encoding, as with {flag}", line)


def _last_line(text: str) -> int:
    return 1 + text.count("\n") + text.count("\r") - text.count("\r\n")
