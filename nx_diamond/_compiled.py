"""Which modules are compiled, and whether they were built from the source that lies here.

A compiled module is a .py file with a .pxd file beside it. Its arithmetic is C's, so run as plain
Python it would overflow. The build runs this file too, so it needs the standard library alone.
"""

import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

PACKAGE = Path(__file__).parent
RUNTIME = PACKAGE / "_runtime"  # Cython's support code, which all compiled modules share
# A digest of the source, one of how it was compiled, and the minor version of the Python that did.
STAMP = PACKAGE / "_runtime.stamp"


def module_sources() -> list[Path]:
    """The .py file of every compiled module."""
    sources = (path.with_suffix(".py") for path in PACKAGE.rglob("*.pxd"))
    return sorted(source for source in sources if source.exists())


def source_digest() -> str:
    """A digest of all that the modules are compiled from."""
    from hashlib import sha256

    digest = sha256()
    for path in sorted([*module_sources(), *PACKAGE.rglob("*.pxd")]):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def is_compiled() -> bool:
    """Whether Python would import each of the modules in its compiled form."""
    modules = [RUNTIME, *module_sources()]
    return any(
        all(module.with_suffix(suffix).exists() for module in modules)
        for suffix in EXTENSION_SUFFIXES
    )


def read_stamp() -> list[str]:
    return STAMP.read_text(encoding="ascii").split() if STAMP.exists() else []


def require_compiled() -> None:
    """Raise ImportError unless the modules are compiled and, in a checkout, up to date."""
    rebuild = f"Run `pip install -e .` in {PACKAGE.parent}"
    stamp = read_stamp()
    if not is_compiled() or any(int(minor) > sys.version_info.minor for minor in stamp[2:]):
        raise ImportError(
            f"nx_diamond was imported from {PACKAGE}, where it is not compiled for this Python. "
            f"{rebuild}, or start Python in another folder to use an installed copy."
        )
    if (PACKAGE.parent / "pyproject.toml").exists() and stamp[:1] != [source_digest()]:
        raise ImportError(f"nx_diamond's source has changed since it was compiled. {rebuild}.")
