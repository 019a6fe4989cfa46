"""Imports point down only."""

import ast
import re
from collections import Counter

import pytest

import nx_diamond

from helpers import ROOT

PACKAGE = ROOT / "nx_diamond"

# From the bottom up. A layer may import itself and those before it.
LAYERS = [
    *["_compiled", "checker", "core", "adapters", "algorithms", "backend"],
    *["files", "drawing", "__init__", "cli", "__main__"],
]

# Likewise within the core. The files of a folder come after its listed subfolders.
# The table of methods only names their modules, so an error of a method may read it.
CORE_LAYERS = [
    *[
        "stop",
        "parameters",
        "allocation",
        "threads",
        "budget",
        "record",
        "support",
        "graphs",
        "problem",
        "cactus",
        "obstacles",
        "incumbent",
        "stepwise",
    ],
    *["primal_dual", "presolve", "heuristics", "bounds.cuts", "bounds.solvers", "bounds"],
    *["exact.branching", "exact.treewidth", "exact"],
    *["methods", "paper", "certify", "pipeline", "runner"],
]
SOURCES = sorted([*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.pxd")])


def name_of(path):
    return path.relative_to(PACKAGE).as_posix()


def imports(path):
    """The modules that a file imports or cimports."""
    if path.suffix == ".pxd":
        yield from re.findall(r"^(?:from|cimport) ([\w.]+)", path.read_text("utf-8"), re.MULTILINE)
        return
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield node.module.removeprefix("cython.cimports.")


@pytest.mark.parametrize("path", [p for p in SOURCES if p.name != "_build.py"], ids=name_of)
def test_imports_point_down(path):
    layer = path.relative_to(PACKAGE).with_suffix("").parts[0]
    for module in imports(path):
        package, target, *_ = [*module.split("."), "__init__"]
        if package == "nx_diamond":
            assert LAYERS.index(target) <= LAYERS.index(layer), module
        elif package in ("networkx", "igraph"):
            assert LAYERS.index(layer) > LAYERS.index("core"), module


def core_layer(module):
    name = module.removeprefix("nx_diamond.core.") + "."
    places = [place for place, layer in enumerate(CORE_LAYERS) if name.startswith(layer + ".")]
    assert places, f"{module} belongs to no layer"
    return places[0]


def test_imports_within_the_core_point_down():
    upward = [
        (name_of(path), module)
        for path in SOURCES
        if path.is_relative_to(PACKAGE / "core")
        for module in imports(path)
        if module.startswith("nx_diamond.core")
        and core_layer(module) > core_layer(".".join(path.relative_to(ROOT).with_suffix("").parts))
    ]
    assert upward == []


def test_an_init_file_only_exports():
    """But for the package's, which loads lazily, and the core's, which checks the build."""
    with_logic = {
        name_of(path)
        for path in PACKAGE.rglob("__init__.py")
        for statement in ast.parse(path.read_text(encoding="utf-8")).body[1:]
        if not ast.unparse(statement).startswith(("from ", "__all__ = ["))
    }
    assert with_logic == {"__init__.py", "core/__init__.py"}


def test_no_file_name_is_used_twice():
    names = Counter(path.name for path in SOURCES)
    assert [name for name, count in names.items() if count > 1] == ["__init__.py"]


def test_the_package_exports_what_it_lists_and_no_more():
    assert all(callable(getattr(nx_diamond, name)) for name in nx_diamond.__all__)
    assert set(nx_diamond.__all__) <= set(dir(nx_diamond))
    assert not hasattr(nx_diamond, "make_solution")
