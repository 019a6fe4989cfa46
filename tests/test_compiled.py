"""The package refuses to run compiled modules that were not built from the source beside them."""

import os
import shutil
import sys
from importlib.machinery import EXTENSION_SUFFIXES

import pytest

from nx_diamond import _compiled
from nx_diamond.core.support.union_find import UnionFind

from helpers import python


@pytest.fixture
def checkout(tmp_path):
    shutil.copytree(_compiled.PACKAGE, tmp_path / "nx_diamond")
    (tmp_path / "pyproject.toml").touch()
    return tmp_path


def demo(folder):
    return python("-m", "nx_diamond", "demo", cwd=folder)


@pytest.mark.parametrize("module", ["*", "heap"])
def test_uncompiled_source_is_refused(checkout, module):
    for path in list(checkout.rglob(f"{module}.*")):
        if path.name.endswith(tuple(EXTENSION_SUFFIXES)):
            path.unlink()
    (checkout / "cython.py").write_text("raise ImportError")  # only the build has it
    done = demo(checkout)
    assert (done.returncode, done.stdout) == (1, "")
    assert "not compiled" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("name", ["heap.py", "heap.pxd"])
def test_a_stale_build_is_refused(checkout, name):
    source = checkout / "nx_diamond/core/support" / name
    source.touch()
    assert demo(checkout).returncode == 0
    source.write_text(source.read_text(encoding="utf-8") + "# edited\n", encoding="utf-8")
    assert "changed since it was compiled" in demo(checkout).stderr


def test_a_build_by_a_later_python_is_refused(checkout):
    stamp = [*_compiled.read_stamp()[:2], str(sys.version_info.minor + 1)]
    (checkout / "nx_diamond" / _compiled.STAMP.name).write_text("\n".join(stamp), encoding="ascii")
    assert "not compiled for this Python" in demo(checkout).stderr


@pytest.mark.skipif(os.environ.get("NX_DIAMOND_BOUNDS_CHECKS") != "1", reason="no bounds checks")
def test_a_build_with_bounds_checks_reports_a_bad_index(monkeypatch):
    reports = []
    monkeypatch.setattr(sys, "unraisablehook", lambda report: reports.append(report.exc_type))
    UnionFind(3).find(3)
    assert reports == [IndexError]
