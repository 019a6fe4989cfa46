"""Damaged files give a graph or one line of complaint, and the short cuts change nothing."""

import gzip
import os
import random
from contextlib import suppress
from pathlib import Path

import pytest

from nx_diamond.files.opening import open_source
from nx_diamond.files.reading import load
from nx_diamond.files.solutions import read_claim
from nx_diamond.files.source import FileError, Settings, Source
from nx_diamond.files.tables import table as table_module
from nx_diamond.files.tables.table import Table
from nx_diamond.files.tables.whole_numbers import whole_numbers

from samples import PAIRS, SAMPLES, as_file

RUNS = int(os.environ.get("NX_DIAMOND_FUZZ_RUNS", "250"))
SETTINGS = Settings(notify=lambda notice: None)
TOKENS = [
    *"\"',;|\t\n\r #%*<>[]{}-.\\\0é\xa0\x1c²",
    *[
        "",
        "0",
        "1",
        "007",
        "1e999",
        "9" * 25,
        "null",
        "\\ud800",
        "source",
        "to",
        "cost",
        '""',
        "\n\n",
    ],
]
SOLUTION = Path(__file__).with_name("samples") / "solution-v1.json"
SEEDS = {
    **{name: ("graph", text) for name, text in SAMPLES.items()},
    "pairs": ("graph", PAIRS),
    "names": ("graph", "A title\nid;x_1;x_2\n1;a b;'c'\n2;'c';d\n#d;a\n"),
    "dense": ("graph", "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1.5\n0\n"),
    "lists": ("graph", "*Vertices 3 1\n1 a 0 1 box w 2\n*Matrix\n1 0\n*Arcslist\n1 2 3\n*Vector\n"),
    "metis": ("graph", "% x\n4 4 11\n5 2 1 3 1\n5 1 1 3 1\n5 1 1 2 1 4 1\n5 3 1\n"),
    "adjlist": ("graph", "#x\n# GMT now\na b c\nb c\nc\n"),
    "multiline": ("graph", "#x\n# GMT now\na 2\nb {}\nc {}\nb 0\n"),
    "sif": ("graph", "a pp b c\nb pd c\nd\n"),
    "matrix": ("graph", ",a,b,c\na,0,1,1\nb,1,0,\nc,1,0,0\n"),
    "bare matrix": ("graph", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"),
    "sparse6": ("graph", ">>sparse6<<:Fa@x^\n"),
    "leda": ("graph", "LEDA.GRAPH\nint\nint\n-2\n2\n|{1}|\n|{2}|\n1\n1 2 0 |{}|\n"),
    "cytoscape": ("graph", '{"elements": [{"data": {"source": 1, "target": "to"}}]}'),
    "gephi": ("graph", '{"nodes": [{"key": "1", "attributes": {"cost": 1}}], "edges": [[1, 1]]}'),
    "packed": ("graph", gzip.compress(PAIRS.encode(), mtime=0)),
    "costs": ("weights", 'Prices\nnode;cost;note\n1;1.234,5;x\n2;inf;"y"\n9;2\n'),
    "bare costs": ("weights", "1 2\n2 0.5\n"),
    "lines": ("solution", '1\n"2"\n# x\n'),
    "solution": ("solution", SOLUTION.read_bytes()),
}


def damaged(seed, rng):
    data = seed if isinstance(seed, bytes) else seed.encode()
    for _ in range(rng.choice([1, 1, 2, 5])):
        start, other = rng.randint(0, len(data)), rng.randint(0, len(data))
        pieces = [rng.choice(TOKENS).encode()] * 6 + [data[other : other + 12], rng.randbytes(1)]
        data = data[:start] + rng.choice(pieces) + data[start + rng.choice([0, 0, 1, 1, 4, 999]) :]
    return data


def use(role, data):
    file = as_file(data)
    graph, costs = load(
        file if role == "graph" else as_file(PAIRS), file if role == "weights" else None, SETTINGS
    )
    assert len(set(graph.nodes)) == len(graph.nodes) == graph.read().vertex_count
    assert all(cost >= 0 for cost in (costs or {}).values())
    if role == "solution":
        assert set(read_claim(open_source(file, SETTINGS)).vertices(graph)) <= {0, 1, 2, 3}


@pytest.mark.parametrize("name", SEEDS)
def test_damage_never_crashes_a_reader(name):
    role, seed = SEEDS[name]
    rng, messages = random.Random(name), []
    for _ in range(RUNS):
        try:
            use(role, damaged(seed, rng))
        except FileError as error:
            messages.append(str(error))
    assert 0 < len(messages) < RUNS
    assert [text for text in messages if not text.isprintable() or len(text) > 400] == []


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
def test_the_short_cuts_give_the_cells_that_row_by_row_reading_gives(separator, monkeypatch):
    monkeypatch.setattr(table_module, "STRETCH", 14)
    rng, taken = random.Random(separator), 0
    for _ in range(4 * RUNS):
        text = damaged(3 * PAIRS.replace(" ", separator), rng).decode(errors="replace")
        table = Table(Source("", SETTINGS, text.replace("\0", "") + "\n"), separator)
        rows = []
        with suppress(FileError):
            rows = list(table.rows())
        if rows:
            assert [(row.line, row.cells) for row in rows] == [
                (line, block.cells[place * block.width : (place + 1) * block.width])
                for block in table.blocks(rows[0])
                for place, line in enumerate(block.lines)
            ]
            if (numbers := whole_numbers(table, rows[0])) is not None:
                assert numbers.astype(str).tolist() == [row.cells for row in rows]
                taken += 1
    assert taken
