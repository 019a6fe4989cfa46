"""Zip archives and workbooks."""

import io
import sys
import zipfile

import openpyxl
import pytest

from samples import EDGES, PAIRS, assert_edges, read, refusal


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def edited(data, member, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert old in files[member]
    return zipped(files | {member: files[member].replace(old, new)})


ROWS = [["from", "to"], ["007", 7], [7, "New York, NY"], ["New York, NY", 'a "b"']]
PLACES = [("007", "7"), ("7", "New York, NY"), ("New York, NY", 'a "b"')]
BOOK, SHEET = workbook(roads=ROWS), "xl/worksheets/sheet2.xml"


def test_a_zip_gives_its_one_graph_in_the_format_of_that_files_name():
    files = {"d/": "", "d/g.adjlist": "1 2 3\n3 2 4\n", "__MACOSX/d/._g": "x", "d/README.txt": "x"}
    assert_edges(read(zipped(files))[0], EDGES)
    assert refusal(zipped({"g.csv": "a,b\nb,c\nc\n"})).startswith("/g.csv, line 3: ")


def test_a_workbook_gives_edges_and_costs():
    G, notices = read(BOOK, workbook(costs=[["node", "cost"], ["007", 1.125], [7, 3]]))
    assert_edges(G, PLACES)
    assert (G.nodes["007"], G.nodes["7"]) == ({"weight": 1.125}, {"weight": 3})
    assert "no cost for 2 nodes" in notices


@pytest.mark.parametrize("decimal", [None, "comma"])
def test_a_cell_that_is_a_number_is_that_number(decimal):
    rows = [["node", "cost", "two\nlines"], ["007", 1.234], [7, "0,5"], ["New York, NY", "1.234"]]
    G, _ = read(BOOK, workbook(costs=rows), decimal=decimal)
    assert [str(cost) for _, cost in G.nodes(data="weight")] == ["1.234", "0.5", "1234", "None"]


@pytest.mark.parametrize("options", [{}, {"columns": (2, 3)}])
def test_columns_count_from_a_even_if_it_is_empty(options):
    rows = [["Roads"], [None, "here", "there", "km"], *([None, *edge, "9"] for edge in PLACES)]
    assert_edges(read(workbook(roads=rows), **options)[0], PLACES)


def test_an_error_in_a_cell_gets_a_note():
    _, notices = read(BOOK, workbook(costs=[["007", 1], [7, "#N/A"]]))
    assert "took 1 cell with an error such as #N/A for empty, the first at B2" in notices


def test_a_workbook_may_hold_a_matrix():
    rows = [[], [None, None, *"abc"], [None, "a", 0, 1], [None, "b", 1, 0, 1], [None, "c", 0, 1]]
    assert_edges(read(workbook(m=rows))[0], ["ab", "bc"])


def test_of_several_sheets_the_one_with_edges_is_read():
    G, notices = read(workbook(nodes=[["id", "size"], ["x", 1]], roads=ROWS))
    assert_edges(G, PLACES)
    assert "read the sheet 'roads'" in notices


def test_an_odd_style_does_not_refuse_a_workbook():
    assert_edges(read(edited(BOOK, "xl/styles.xml", b'theme="1"', b'rgb="red"'))[0], PLACES)


REFUSED = {
    "a zip archive of 2 files": zipped({"a": PAIRS, "b": PAIRS}),
    "a zip archive of 0 files": zipped({}),
    "cut short": zipped({"a": PAIRS})[:-9],
    "packed twice": zipped({"a.zip": zipped({"a": PAIRS})}),
    "rare packing": zipped({"a": PAIRS}, zipfile.ZIP_BZIP2),
    "decompression bomb": zipped({"a": b"1 2\n" * 2**23}),
    "no .xlsx workbook": zipped({"mimetype": "", "content.xml": ""}),
    "2 sheets with cells": workbook(old=ROWS, new=ROWS),
    "line 5: an edge needs two names": workbook(roads=[[], *ROWS[:3], ["x"]]),
    "cannot be read as Excel": zipped({"xl/workbook.xml": "x"}),
    "as a decompression": edited(BOOK, SHEET, b"<sheetData>", b" " * 2**25 + b"<sheetData>"),
    "nested deeper": edited(BOOK, SHEET, b"<sheetData>", b"<a>" * 200 + b"<sheetData>"),
    "entity": edited(BOOK, SHEET, b"<worksheet", b'<!DOCTYPE a [<!ENTITY e "x">]><worksheet'),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_fault_is_named(message):
    assert message in refusal(REFUSED[message])


NAMES = " ".join(map(str, range(9000)))


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the limit")
@pytest.mark.parametrize(
    "data",
    [edited(BOOK, SHEET, b'r="B4"', b'r="XFD2000"'), f"graph {{ {{{NAMES}}} -- {{{NAMES}}} }}"],
    ids=["a far cell", "all pairs in DOT"],
)
def test_a_small_file_cannot_make_a_librarys_parser_take_much_memory(data):
    assert "bytes of memory" in refusal(data)


@pytest.mark.parametrize(
    ("data", "module", "extra"),
    [(BOOK, "python_calamine", "xlsx"), ("graph { a }", "pygraphviz", "dot")],
    ids=["xlsx", "dot"],
)
def test_a_missing_extra_says_what_to_install(monkeypatch, data, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=rf'pip install "nx-diamond\[{extra}\]"'):
        read(data)
