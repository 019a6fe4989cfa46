"""Zip archives: one file in a zip, or a table in an Excel workbook, which is a zip too."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nx_diamond.files.converting import convert
from nx_diamond.files.source import FileError, Source, counted, printable, show
from nx_diamond.files.tables.dialect import TITLE_ROWS

ZIP = re.compile(rb"PK(\x03\x04|\x05\x06)")
NOT_DATA = re.compile(r"/$|(^|/)(__MACOSX/|\.[^/]+$|(readme|licen[cs]e)[^/]*$)", re.IGNORECASE)
WORKBOOK = "xl/workbook.xml"
ERROR_CELL = re.compile(rb'<(?:\w+:)?c r="(\w{2,11})"[^<>]* t="e"')
XML_TAG = r"(<[^/!?][^<>]*+(?<!/)>)|(</)"

HeaderTest = Callable[[list[str]], object]


def unzip(data: bytes, source: Source, is_wanted: HeaderTest | None) -> bytes:
    """The archive's only file, or a workbook's sheet as text. Adds the file's name to `source`."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        members = archive.infolist()
        size = sum(member.file_size for member in members)
        source.check_size(size, len(data))
        if WORKBOOK not in archive.namelist():
            member = _only_file(source, members)
            content = _read(source, archive, member)
            source.name += f"/{printable(member.filename[-99:])}"
            return content
        errors: list[bytes] = []
        for member in members:
            content = _read(source, archive, member)
            if member.filename.endswith((".xml", ".rels")):
                if b"<!DOCTYPE" in content:
                    raise source.error("declares an XML entity or type, as no workbook does")
                replace(source, text=content.decode("latin-1")).check_nesting(XML_TAG)
                errors += ERROR_CELL.findall(content)
    except FileError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        cause = "a zip archive or a workbook that is damaged or cut short"
        raise source.error(f"{cause}: {printable(str(error))}") from None
    if errors:
        cells = f"{counted(len(errors), 'cell')} with an error such as #N/A"
        source.notice(f"took {cells} for empty, the first at {errors[0].decode()}")
    return _sheet(source, convert(source, "xlsx", "Excel workbook", data, size), is_wanted)


def _only_file(source: Source, members: list[zipfile.ZipInfo]) -> zipfile.ZipInfo:
    files = [member for member in members if not NOT_DATA.search(member.filename)]
    names = [member.filename for member in files]
    if {"mimetype", "[Content_Types].xml"} & set(names):
        raise source.error("an office document, but no .xlsx workbook; save its table as CSV")
    if len(files) != 1:
        cause = f"a zip archive of {counted(len(files), 'file')}, {show(names[:3])}"
        raise source.error(f"{cause}; unpack it, and name the file to read")
    return files[0]


def _read(source: Source, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    # With any other method, zipfile unpacks without a limit whatever size the archive claims.
    plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if not plain or member.flag_bits & 1:
        raise source.error("a zip archive with a password or a rare packing; unpack it first")
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _sheet(source: Source, sheets: list[Any], is_wanted: HeaderTest | None) -> bytes:
    """The only sheet, or the only one with the wanted header, with a tab between its cells."""
    tables, names = dict(sheets), [name for name, _ in sheets]
    if len(names) > 1 and is_wanted:
        tops = ((name, row) for name, rows in sheets for row in rows[: TITLE_ROWS + 1])
        names = list({name for name, row in tops if is_wanted(list(map(_cell, row)))})
    if len(names) != 1:
        cause = f"{counted(len(tables), 'sheet')} with cells, {show(list(tables)[:3])}"
        raise source.error(f"{cause}; save the table to read as a file of its own")
    if len(tables) > 1:
        source.notice(f"read the sheet {show(names[0])}, as its header names the ends of edges")
    settings = source.settings
    source.settings = replace(settings, format=settings.format or "tsv", separator="tab")
    text, line = io.StringIO(), 1
    writer = csv.writer(text, "excel-tab")
    for row in tables[names[0]]:
        writer.writerow(cells := list(map(_cell, row)))
        fractions = (c for c, value in enumerate(row) if type(value) is float and value % 1)
        source.numbers.update((line, column) for column in fractions)
        line += 1 + len(re.findall(r"\r\n?|\n", "\t".join(cells)))
    return text.getvalue().encode()


def _cell(value: object) -> str:
    """A workbook keeps the number 7 as 7.0."""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value).strip()
