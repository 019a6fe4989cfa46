"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import inspect
import os
import re
import shlex
import subprocess
import sys

import networkx as nx
import pytest

import nx_diamond as nxd

from helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SESSION = re.compile(r"^```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
DEFINITION = f'nx-diamond() {{ {shlex.quote(sys.executable)} -m nx_diamond "$@"; }}\n'


def run_examples(text, name, names):
    examples = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples, clear_globs=False)
    names.update(examples.globs)
    return result


def run_session(text):
    """Run each `$` line in bash. It must print, on either stream, the lines below it."""
    _, *parts = COMMAND.split(text)
    assert parts
    for command, shown in zip(parts[::2], parts[1::2], strict=True):
        printed = subprocess.run(
            ["bash", "-c", DEFINITION + command],
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        ).stdout
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


@pytest.mark.filterwarnings("ignore:unclosed file .*topohub:ResourceWarning")  # its own leak
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages_have_true_examples_and_live_links(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)  # the examples of a page share their files, in order
    request.addfinalizer(lambda: setattr(nx.config, "backend_priority", []))  # examples set it
    text = page.read_text(encoding="utf-8")
    assert "```python" not in text, "write examples as pycon, so that they run"
    names = {}
    for place, part in enumerate(SESSION.split(text)):
        if place % 2:
            run_session(part)
        else:
            assert run_examples(part.replace("```", ""), page.name, names).failed == 0
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", text):
        assert (page.parent / target).exists()
    for picture in re.findall(r'savefig\("(.*?)"', text):
        assert (tmp_path / picture).read_bytes().startswith(b"\x89PNG")


def test_help_on_solve_explains_each_of_its_parameters():
    explained = ", ".join(re.findall(r"^ *([\w, ]+) : ", nxd.solve.__doc__, re.M)).split(", ")
    assert set(inspect.signature(nxd.solve).parameters) - set(explained) <= {
        "backend",
        "backend_kwargs",
    }


def test_the_api_reference_has_every_public_name():
    text = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"^\.\. auto(?:function|class):: (\w+)", text, re.M)) == nxd.__all__


@pytest.mark.parametrize("name", [name for name in nxd.__all__ if name.islower()])
def test_each_function_has_a_true_example(name):
    result = run_examples(getattr(nxd, name).__doc__, name, {})
    assert result.attempted
    assert not result.failed
