"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import re

import pytest

import nx_diamond as nxd

from helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def run_examples(text, name):
    examples = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages_have_true_examples_and_live_links(page):
    text = page.read_text(encoding="utf-8")
    assert "```python" not in text, "write examples as pycon, so that they run"
    assert run_examples(text.replace("```", ""), page.name).failed == 0
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", text):
        assert (page.parent / target).exists()


@pytest.mark.parametrize("name", [name for name in nxd.__all__ if name.islower()])
def test_each_function_has_a_true_example(name):
    result = run_examples(getattr(nxd, name).__doc__, name)
    assert result.attempted
    assert not result.failed
