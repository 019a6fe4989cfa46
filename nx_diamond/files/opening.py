"""From a path or an open file to its text: the one place that reads and unpacks."""

import io
import os
import re
import zlib
from importlib import import_module
from pathlib import Path
from typing import IO, Any, TypeAlias

from nx_diamond.files.archives import ZIP, HeaderTest, unzip
from nx_diamond.files.decoding import decode
from nx_diamond.files.source import Settings, Source

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

PIECE = 2**20  # bytes read at a time

# How each kind of file starts. A packing goes by the name of the module that unpacks it.
PACKINGS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0"}
NOT_TEXT = {
    rb"\xd0\xcf\x11\xe0": "an old or locked office document; save it as .xlsx or CSV",
    rb"(?s).{257}ustar[\0 ][0 ][0\0]": "a tar archive; unpack it, and name the graph's file",
    rb"\x28\xb5\x2f\xfd": "packed with Zstandard; unpack it first",
    b"|".join([*PACKINGS.values(), ZIP.pattern]): "packed twice; unpack it first",
}


def open_source(file: File, settings: Settings, is_wanted: HeaderTest | None = None) -> Source:
    """Read a file to its end. Raises OSError and FileError.

    `is_wanted` knows the header of the sheet to read, if a workbook has several.
    """
    content: str | bytes
    if isinstance(file, str | os.PathLike):
        source = Source(os.fspath(file), settings)
        with Path(file).open("rb") as stream:
            content = _read_all(stream, source)
    elif hasattr(file, "read"):
        source = Source(str(getattr(file, "name", "<file>")), settings)
        content = _read_all(file, source)
    else:
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    if not isinstance(content, str):
        content = decode(_unpacked(content, source, is_wanted), source)
    text = content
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
    elif packing := next((name for name in PACKINGS if re.match(PACKINGS[name], data)), None):
        module, packed = import_module(packing), io.BytesIO(data)
        try:
            with module.open(packed) as stream:
                data = _read_all(stream, source, packed)
        except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
            raise source.error(f"damaged or cut short, and cannot be unpacked: {error}") from None
    for start, cause in NOT_TEXT.items():
        if re.match(start, data):
            raise source.error(f"this is {cause}")
    return data
