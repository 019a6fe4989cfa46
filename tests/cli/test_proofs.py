"""`--certificate`, on solve and on check."""

import gzip
import json
from pathlib import Path

import pytest

VALID = "valid: removing 6 nodes leaves no diamond\n"
QUESTION = """the question, on 34 nodes and 78 edges:
  by default: problem diamond, remove nodes, repeated edges merged, all costs 1
"""


@pytest.mark.parametrize("name", ["proof.json", "proof.json.gz"])
def test_check_accepts_what_solve_wrote(name, command):
    assert command(f"solve club.txt -o set.txt --certificate {name}").code == 0
    data = Path(name).read_bytes()
    assert (
        json.loads(gzip.decompress(data) if name.endswith(".gz") else data)["format_version"] == 2
    )
    checked = command(f"check club.txt set.txt --certificate {name}")
    assert (checked.code, checked.out) == (0, f"{VALID}proven optimal\n{QUESTION}")


def test_check_gives_the_gap_of_a_dearer_set(command):
    command("solve club.txt --certificate proof.json")
    everyone = "".join(f"{node}\n" for node in range(34))
    checked = command("check club.txt - --certificate proof.json", stdin=everyone)
    assert (checked.code, checked.out.splitlines()[1]) == (0, "proven lower bound 6, gap 82.4%")


@pytest.mark.parametrize(
    "flags",
    [
        "--problem vertex-cover --weights costs.csv",
        "--keep keep.txt --include include.txt --weights costs.csv",
        "--remove edges",
    ],
)
def test_check_proves_the_bound_that_solve_gave(flags, command):
    files = {"costs.csv": "0,2.5\n1,0.1\n", "keep.txt": "33\n", "include.txt": "11\n"}
    command(f"solve club.txt {flags} --json -o set.json --certificate proof.json", **files)
    answer = json.loads(Path("set.json").read_text())
    verdict = "optimal" if answer["optimal"] else f"lower bound {answer['lower_bound']},"
    checked = command(f"check club.txt set.json {flags} --certificate proof.json")
    assert checked.out.splitlines()[1].startswith(f"proven {verdict}")


def test_a_certificate_cannot_bring_its_own_constraints(command):
    files = {"wheel.txt": "h a\nh b\nh c\nh d\nh e\na b\nb c\nc d\nd e\ne a\n", "hub.txt": "h\n"}
    command("solve wheel.txt --keep hub.txt -o set.txt --certificate proof.json", **files)
    line = "check wheel.txt set.txt --certificate proof.json"
    assert "proven optimal" in command(f"{line} --keep hub.txt").out
    assert "proven optimal" not in command(line).out


def test_the_verdict_says_what_the_file_of_the_set_chose(command):
    flags = "--problem feedback-vertex-set --multigraph"
    command(f"solve g {flags} --json -o set.json --certificate p", g="a b\nb a\nb c\n")
    assert command("check g set.json --certificate p").out.splitlines()[1:] == [
        "proven optimal",
        "the question, on 3 nodes and 3 edges:",
        "  from set.json: problem feedback-vertex-set, remove nodes, repeated edges kept",
        "  by default: all costs 1",
    ]
    checked = command(f"check g set.json --certificate p {flags} --keep k", k="c\n")
    assert checked.out.splitlines()[3:5] == [
        "  from the flags: problem feedback-vertex-set, repeated edges kept, keep k",
        "  from set.json: remove nodes",
    ]
    checked = command("check g set.json --certificate p --problem diamond")
    assert checked.code == 1
    assert "--problem feedback-vertex-set to a command" in checked.out


def test_a_flag_overrules_the_repeats_of_the_sets_file(command):
    """Only with its repeats does this graph need a node, so only then is the set optimal."""
    command("solve g --multigraph --json -o set.json --certificate p", g="a b\n" * 3)
    line = "check g set.json --certificate p"
    assert command(line).out.splitlines()[1] == "proven optimal"
    merged = command(f"{line} --no-multigraph").out
    assert "proven optimal" not in merged
    assert "on 2 nodes and 1 edge:" in merged
    assert "  from the flags: repeated edges merged\n" in merged


def test_the_verdict_says_that_edges_with_names_are_not_merged(command):
    table = "id,from,to\nL1,A,B\nL2,A,B\nL3,A,B\n"
    command("solve g --remove edges --label id --json -o set.json --certificate p", g=table)
    assert command("check g set.json --certificate p").out.splitlines()[2:4] == [
        "the question, on 2 nodes and 3 edges:",
        "  from set.json: problem diamond, remove edges, repeated edges kept, label id",
    ]


def test_a_bad_step_is_a_no(command):
    command("solve club.txt -o set.txt --certificate proof.json")
    forged = json.loads(Path("proof.json").read_text()) | {"steps": [["row", [0, 1], 1, 9]]}
    checked = command("check club.txt set.txt --certificate -", stdin=json.dumps(forged))
    assert checked.code == 1
    assert checked.out == f"{VALID}invalid certificate: step 1: the need is too high\n{QUESTION}"


@pytest.mark.parametrize("text", ["", "{", "[" * 10**5, "9" * 10**5], ids=range(4))
def test_an_unreadable_certificate_is_bad_input(text, command):
    checked = command("check club.txt - --certificate bad.json", **{"bad.json": text})
    assert (checked.code, checked.err.count("\n")) == (2, 1)
    assert "bad.json: not a certificate" in checked.err


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("solve club.txt --certificate club.txt", "this is an input file"),
        ("solve club.txt --certificate a -o a", "need a file each"),
        ("solve club.txt --certificate -", "standard output has the answer"),
        ("solve club.txt --certificate a --method primal-dual", "cannot use --certificate"),
        ("check club.txt - --certificate -", "only one file can come from standard input"),
    ],
)
def test_a_slip_is_refused_before_any_work(line, complaint, command):
    refused = command(line)
    assert (refused.code, refused.out) == (2, "")
    assert complaint in refused.err
