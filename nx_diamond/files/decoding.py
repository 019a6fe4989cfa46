"""From bytes to text, in the encoding that the file marks or shows."""

import codecs
import re

from nx_diamond.files.source import FileError, Source, show

# UTF-32 comes first, since its mark starts like that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,99}encoding\s*=\s*["']([\w.-]+)""")

# Signs that a file is not in Windows-1252: a word of another script, a letter in UTF-8, or a
# letter of Central Europe, which reads as a sign within a word.
NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]|[\xa3\xa5\xaf\xb3\xb9\xbe][a-z\xe0-\xff]"
)


def decode(data: bytes, source: Source) -> str:
    """The text. The user's encoding is for files that are not Unicode, so one serves all files."""
    for mark, marked in MARKS.items():
        if data.startswith(mark):
            return _decode_as(marked, data, source)
    if b"\0" in data:
        return _decode_as(_wide_encoding(data, source), data, source)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        first_stray = error.start
    declared = DECLARATION.match(data)
    if encoding := source.settings.encoding or (declared and declared[1].decode()):
        source.reading["encoding"] = encoding
        return _decode_as(encoding, data, source)
    if NOT_WESTERN.search(data):
        raise _undecodable("neither UTF-8 nor Windows-1252", data[:first_stray], source)
    word = data[max(first_stray - 12, 0) : first_stray + 12].decode("cp1252")
    source.notice(
        f"not UTF-8, so read as Windows-1252, as in {show(word)}; if that is wrong, name the "
        f"encoding, as with {source.settings.spell('encoding', 'cp1250')}",
        _last_line(data[:first_stray].decode()),
    )
    source.reading["encoding"] = "cp1252"
    return data.decode("cp1252")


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
