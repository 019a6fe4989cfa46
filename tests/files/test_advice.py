"""Each message that names a flag is provoked, and its advice is followed as it is printed."""

import ast
import inspect
import re
import shlex
from pathlib import Path

import pytest

from nx_diamond import files
from nx_diamond.cli import loading
from nx_diamond.cli.arguments import parse
from nx_diamond.files.source import Settings

from samples import SAMPLES

GRID = "ab bc ca cd"
TNTP = "<NUMBER OF NODES> 3\n<END OF METADATA>\n\n~\tinit_node\tterm_node\tlength\t;\n"
# A graph's file, its edges, and perhaps a table of costs or more flags, with the first node's cost.
CASES = {
    "header": ("here,there\na,b\nb,c\nc,a\nc,d\n", GRID),
    "no header": ("x1,x2\na,b\nb,c\n", [("x1", "x2"), "ab", "bc"]),
    "header alone": ("from,to\n", [("from", "to")]),
    "counts": ("3 3\n1 2\n2 3\n3 1\n", "12 23 31"),
    "columns as pandas numbers them": ("0,1\n1,2\n2,3\n3,1\n", "12 23 31"),
    "rows as R numbers them": ("V1 V2\n1 1 5\n2 1 6\n3 2 5\n4 2 6\n", "15 16 25 26"),
    "a measure first": ("weight,a,b\n2,1,2\n1,2,3\n2,3,1\n", "12 23 31"),
    "a kind first": ("kind,who,whom\nx,a,b\nx,a,c\ny,a,d\n", "ab ac ad", "--header"),
    "commas in names": (
        "who|whom\nA, x|B, y\nA, x|C, z\n",
        [("A, x", "B, y"), ("A, x", "C, z")],
        "--header",
    ),
    "twins after an id": ("id,who,what,set1,set2\n1,a,x,6,3\n2,b,x,3,6\n", "ax bx"),
    "identifiers": ("1,1,2\n2,1,3\n4,2,3\n7,3,4\n", "12 13 23 34"),
    "first and third": ("a,7,b\nb,8,c\nc,7,a\n", "ab bc ca"),
    "titles in a sentence": ("# w source target\n1 1 2\n1 2 3\n2 3 1\n", "12 23 31"),
    "an id that is an end": ("id,b,c\n1,2,3\n2,3,1\n3,1,2\n4,1,2\n", "12 23 31 41"),
    "totals": ("a,1\nb,1\nTotal,2\n", ["a1", "b1", ("Total", "2")]),
    "units": ("from,to,km\nx,y,far\na,b,1\nb,c,2\n", "xy ab bc"),
    "comment": ("a,b\nb,c\n#x,a\n", ["ab", "bc", ("#x", "a")]),
    "comment and node": ("#a,b\nb,c\nc,#a\n", [("#a", "b"), "bc", ("c", "#a")]),
    "separator": ("0,1 0,2\n0,2 1,1\n", [("0,1", "0,2"), ("0,2", "1,1")]),
    "rare separator": ("a:b\nb:c\n", "ab bc"),
    "further neighbours": ("a;b\nb;c;d\nc;d;a\n", "ab bc bd cd ca"),
    "lists under a header": ("node,friends\na,b,c\nb,c\nc,d\n", GRID),
    "one long row": ("1 2\n1 3\n3 4 5 6\n", "12 13 34 35 36"),
    "lists with a lone node": ("a b c d\nb c\nc d\nd\n", "ab ac ad bc cd"),
    "title above lists": ("my good trees\na b c\nb c\n", "ab ac bc", "--format adjlist"),
    "SIF": ("a binds b\nb binds c\nc binds a\nc binds d\n", GRID),
    "METIS": ("3 3\n2 3\n1 3\n1 2\n", "12 13 23"),
    "LGL": ("# a\nb 2\nc 2\n# c\nb 1\nd 1\n", GRID),
    "matrix": ("0 1 1\n1 0 1\n1 1 0\n", "12 13 23"),
    "no matrix": ("0 1 5 5\n2 0 5 5\n1 2 0 5\n3 2 5 0\n", "01 20 12 32"),
    "TNTP": (TNTP + "\t1\t2\t0.5\t;\n\t2\t3\t1.5\t;\n", "12 23"),
    "repeats": ("a b\nb a\n", "ab ab"),
    "Windows-1250": ("a,Hradec Králové č\n".encode("cp1250"), [("a", "Hradec Králové č")]),
    "not Windows-1252": ("a,Ťažký\n".encode("cp1250"), [("a", "Ťažký")]),
    "ends in the last columns": (
        "nom;voie;sol;debut;fin\nT1;R;x;a;b\nT2;R;x;b;c\nT3;S;x;c;a\nT4;S;x;c;d\n",
        GRID,
        "--header",
    ),
    "numbered ends in the last columns": (
        "nom;voie;sol;debut;fin\nT1;R;x;1;2\nT2;R;x;2;3\nT3;S;x;3;1\nT4;S;x;3;4\n",
        "12 23 31 34",
    ),
    "two pairs of ids": (
        "#FID1\tIID1\tFID2\tIID2\nF\ta\tF\tb\nF\tb\tG\tc\nG\tc\tF\ta\nG\tc\tG\td\n",
        GRID,
    ),
    "titles that cannot name a column": ('km,"a,b",x,x\n1,p,a,b\n1,p,b,c\n2,q,c,a\n', "ab bc ca"),
    **{
        f"neighbours in a cell as {cell}": (
            f"site,neighbours\na,{cell}\nb,c\nc,d\nd,c\n",
            "ab ac bc cd",
        )
        for cell in ("b;c", "b|c", "b c", '"b, c"', "\"['b', 'c']\"")
    },
    "other fields in JSON": ('[{"n":1,"s":"a","t":"b"}, {"n":2,"s":"b","t":"c"}]', "ab bc"),
    "JSON of two sides": ('{"a": ["x", "y"], "b": ["y"]}', "ax ay by"),
    "node weights": (SAMPLES["dimacs"], "12 23 31 34", "", None, 5),
    "column of costs": ("a b\n", "ab", "", "n,low price,high\na,2,3\nb,2,3\n", 2),
    "decimal mark": ("a b\n", "ab", "", "a;1.234\nb;1\n", pytest.approx(1.234)),
    "table of costs": ("a b\n", "ab", "--weight price", None, 2),
    "costs of edges": ("from,to,km\na,b,3\n", "ab", "--weight km", None, 3),
}
# These name a flag that was given, or pass the words on.
NO_ADVICE = {"check_settings", "load", "_refuse_repeats", "spell_all", "guess", "doubt"}


def attempt(flags):
    """The sorted edges and the first cost or None, and all that was said."""
    said = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loading, "say", said.append)
        try:
            graph, costs = loading.read_problem(parse(["solve", "g", *shlex.split(flags)]))
        except ValueError as error:
            return None, [str(error)]
    return (sorted(sorted(graph.nodes_of(e)) for e in graph.edges), costs and float(costs[0])), said


def follow(folder, text, edges, flags="", table=None, cost=None):
    (folder / "g").write_bytes(text if isinstance(text, bytes) else text.encode())
    (folder / "FILE").write_text(table or "node,price\na,2\n")
    flags += " --weights FILE" * bool(table)
    right = sorted(map(sorted, edges.split() if isinstance(edges, str) else edges)), cost
    found, said = attempt(flags)
    assert found != right
    advice = [m[1] for m in map(re.compile(r"(--.*?)(;| or | keeps|$)").search, said) if m]
    assert right in (attempt(f"{flags} {more}")[0] for more in advice), said


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_following_the_advice_gives_the_right_graph(case, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(tmp_path, *case)


def test_the_cases_reach_every_function_that_names_a_flag(tmp_path, monkeypatch):
    reached, spell = set(), Settings.spell

    def recording(*arguments):
        frame = inspect.currentframe()
        while frame := frame.f_back:
            reached.add(frame.f_code.co_name)
        return spell(*arguments)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Settings, "spell", recording)
    for case in CASES.values():
        follow(tmp_path, *case)
    naming = {
        function.name
        for path in Path(files.__file__).parent.rglob("*.py")
        for function in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(function, ast.FunctionDef)
        and re.search(r"\.(spell|spell_all|guess|doubt)\(", ast.unparse(function))
    }
    assert len(naming) > 15
    assert naming - NO_ADVICE - reached == set()
