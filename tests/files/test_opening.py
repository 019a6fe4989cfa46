"""Encodings, packings and limits."""

import bz2
import gzip
import io
import lzma
import tarfile
import tracemalloc

import pytest

from nx_diamond.files import ceilings

from samples import PAIRS, SAMPLES, read, refusal


def test_windows_1252_is_read_with_a_notice():
    G, notices = read("a,b\r\nb,Conceição \u2013 5 €\r\n".encode("cp1252"))
    assert list(G) == ["a", "b", "Conceição \u2013 5 €"]
    assert "line 2: not UTF-8, so read as Windows-1252" in notices


@pytest.mark.parametrize(
    ("name", "encoding"), [("Москва", "cp1251"), ("東京都", "cp932"), ("Wrocław", "cp1250")]
)
def test_another_code_page_must_be_named(name, encoding):
    data = f"a,b\nb,{name}\n".encode(encoding)
    assert "line 2: not UTF-8, so read as Windows-1252" in read(data)[1]
    G, _ = read(data, weights=f"{name},5\n", encoding=encoding)  # the table is UTF-8
    assert G.nodes[name] == {"weight": 5}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32-le"])
@pytest.mark.parametrize("names", [["∑", "🚀"], ["★", "Ã©"], ["$$", "\x1b[32mq"], ["1", "é"]])
def test_unicode_is_read_however_little_it_looks_like_prose(names, encoding):
    G, notices = read((",".join(names) + "\r\n").encode(encoding), header=False)
    assert (list(G), notices) == (names, "")


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = SAMPLES["graphml"].replace("?>", ' encoding="KOI8-R"?>').replace('"4"', '"Омск"')
    assert "Омск" in read(text.encode("koi8-r"))[0]


def tar_archive():
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w:bz2") as archive:
        archive.addfile(tarfile.TarInfo("out.graph"))
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a,é\n".encode() + b"a,\xe9\n", "line 2: only part of the file is UTF-8"),
        (b"a,b\nb,\x81\n", "line 2: not text in UTF-8 or cp1252"),
        (b"a,b\nb,c\0\n", "line 2: a NUL"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"PK\x03\x04\x14\0", "a zip archive or a workbook"),
        (tar_archive(), "a tar archive"),
        (gzip.compress(gzip.compress(PAIRS.encode())), "packed twice"),
        *((module.compress(PAIRS.encode())[:-9], "cut short") for module in (gzip, bz2, lzma)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_text_is_named(data, message):
    assert message in refusal(data)


def bomb(compress):
    """Packed streams may be joined, so four gigabytes take no time to make."""
    return compress(b"1 2\n" * 2**18) * 2**12


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
BOMBS = {
    "gzip": (bomb(gzip.compress), "decompression bomb"),
    "bzip2": (bomb(bz2.compress), "decompression bomb"),
    "xz": (bomb(lambda data: lzma.compress(data, preset=0)), "decompression bomb"),
    "entities": (f'<!DOCTYPE g [<!ENTITY e0 "ha">{LAUGHS}]><graphml>&e12;</graphml>', "entity"),
    "outside entity": ('<!DOCTYPE g [<!ENTITY e SYSTEM "a.txt">]><gexf>&e;</gexf>', "entity"),
    "DIMACS": ("p edge 4000000000 1\ne 1 2\n", "line 1: the header claims 4,000,000,000 nodes"),
    "Matrix Market": (SAMPLES["mtx"].replace("4 4 4", "900000000 900000000 4"), "line 3: the hea"),
    "Pajek": ("*Vertices 2000000000\n*Edges\n1 2\n", "line 1: the header claims"),
    "deep XML": ("<graphml>" + "<graph>" * 10**5, "nested deeper"),
    "deep GML": ("graph [" + "a [" * 10**5, "nested deeper"),
    "deep JSON": ('{"nodes": ' + "[" * 10**5, "nested deeper"),
    "deep DOT": ("graph {" + "{" * 10**5, "nested deeper"),
    "sparse6": (">>sparse6<<:~~~~~~~~\n", "the header claims"),
    "DL": ("dl n=2000000000\ndata:\n", "the header claims"),
    "long line": ("a " * 10**6, "line 1: longer than the limit"),
}


@pytest.mark.parametrize(("data", "message"), BOMBS.values(), ids=BOMBS)
def test_a_bomb_is_refused_in_little_memory(data, message):
    tracemalloc.start()
    try:
        assert message in refusal(data)
        assert tracemalloc.get_traced_memory()[1] < 100e6  # gzip reads ahead since Python 3.12
    finally:
        tracemalloc.stop()


def test_a_metis_header_cannot_claim_any_number_of_nodes():
    assert "the header claims 4,000,000,000" in refusal("4000000000 1\n2\n1\n", format="metis")


def test_the_size_has_a_limit(monkeypatch):
    monkeypatch.setattr(ceilings, "MAX_BYTES", 1000)
    assert "larger than the limit of 1,000 bytes" in refusal(gzip.compress(PAIRS.encode() * 99))
