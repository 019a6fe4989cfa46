"""Imports point down only."""

import ast

import pytest

import nx_diamond

from helpers import ROOT

PACKAGE = ROOT / "nx_diamond"

# From the bottom up. A layer may import itself and those before it.
LAYERS = [
    *["_compiled", "core", "adapters", "algorithms", "backend"],
    *["files", "drawing", "__init__", "cli", "__main__"],
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield node.module


@pytest.mark.parametrize(
    "path",
    [path for path in sorted(PACKAGE.rglob("*.py")) if path.name != "_build.py"],
    ids=lambda path: path.relative_to(PACKAGE).as_posix(),
)
def test_imports_point_down(path):
    layer = path.relative_to(PACKAGE).with_suffix("").parts[0]
    for module in imports(path):
        package, target, *_ = [*module.split("."), "__init__"]
        if package == "nx_diamond":
            assert LAYERS.index(target) <= LAYERS.index(layer), module
        elif package in ("networkx", "igraph"):
            assert LAYERS.index(layer) > LAYERS.index("core"), module


def test_the_package_exports_what_it_lists_and_no_more():
    assert all(callable(getattr(nx_diamond, name)) for name in nx_diamond.__all__)
    assert set(nx_diamond.__all__) <= set(dir(nx_diamond))
    assert not hasattr(nx_diamond, "make_solution")
