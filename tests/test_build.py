"""A second build compiles only the modules whose digest has changed. Nothing is compiled here."""

import json
import shutil
from importlib.util import find_spec

import pytest

from nx_diamond import _compiled

from helpers import python

pytestmark = pytest.mark.skipif(
    not (find_spec("Cython") and find_spec("setuptools")), reason="needs the build's tools"
)

# Cython remembers the files that it has read, so each look needs a process of its own.
DIGESTS = """
import json, runpy
from pathlib import Path

build = runpy.run_path(str(Path("nx_diamond/_build.py").resolve()))
settings, digests = build["_settings_digest"](), {}
for source in build["_compiled"]["module_sources"]():
    module = build["_extension"](source.stem, [str(source.relative_to(Path.cwd()))])
    digests[source.stem] = build["_module_digest"](module, settings)
print(json.dumps(digests))
"""
SOURCES = {
    "base.py": "",
    "base.pxd": "cdef int size()\n",
    "middle.py": "",
    "middle.pxd": "from nx_diamond.base cimport size\n",
    "top.py": "from cython.cimports.nx_diamond.middle import size\n",
    "top.pxd": "",
    "apart.py": "from nx_diamond import plain\n",
    "apart.pxd": "",
    "plain.py": "",
    "__init__.py": "",
}


@pytest.fixture
def package(tmp_path):
    """The real build steps, in a package where `top` reaches `base` only through `middle`."""
    folder = tmp_path / "nx_diamond"
    folder.mkdir()
    for name in "_build.py", "_compiled.py":
        shutil.copy(_compiled.PACKAGE / name, folder)
    for name, text in SOURCES.items():
        (folder / name).write_text(text, encoding="ascii")
    return folder


def digests(package, **environment):
    done = python("-c", DIGESTS, cwd=package.parent, **environment)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout).items()


def changed(before, after):
    return {name for name, _ in after - before}


def test_an_edit_changes_the_digests_of_the_modules_that_reach_the_file(package):
    before = digests(package)
    for name, reached_by in [
        ("base.py", {"base"}),
        ("base.pxd", {"base", "middle", "top"}),
        ("middle.pxd", {"middle", "top"}),
        ("plain.py", set()),
    ]:
        (package / name).write_text(f"{SOURCES[name]}# edited\n", encoding="ascii")
        after = digests(package)
        assert changed(before, after) == reached_by, name
        before = after


def test_another_setting_changes_every_digest(package):
    unchecked, checked = (digests(package, NX_DIAMOND_BOUNDS_CHECKS=flag) for flag in "01")
    assert changed(unchecked, checked) == {"base", "middle", "top", "apart"}
