"""The build steps that compile the modules. Only setuptools loads them, by pyproject.toml."""

import os
import runpy
import sys
import sysconfig
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext

# The package cannot be imported while it is being built.
_compiled = runpy.run_path(str(Path(__file__).with_name("_compiled.py")))

RUNTIME = "nx_diamond._runtime"

# One build serves the Python that makes it and all later ones, if it keeps to the limited API. Only
# CPython with the GIL has that API; any other Python gets a build of its own. No earlier Python is
# served: the headers of 3.12 take no reference to True and False, which crashes 3.11 (gh-134989).
LIMITED = sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED")
MINOR = sys.version_info.minor
LIMITED_TAG, LIMITED_VERSION = f"cp3{MINOR}", f"0x03{MINOR:02X}0000"

DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # annotations are for mypy; the C types are in the .pxd files
    "infer_types": True,
    "auto_pickle": False,
    "cdivision": True,
    "initializedcheck": False,
    "wraparound": False,
    "boundscheck": os.environ.get("NX_DIAMOND_BOUNDS_CHECKS") == "1",
}

MOST_JOBS = 61  # Windows refuses a larger process pool

GCC_FLAGS = [
    "-O2",
    "-g0",
    # A fused multiply-add rounds once, not twice: ties would fall differently on other machines.
    "-ffp-contract=off",
    # A call outside the limited API should fail the build, and not the import on another Python.
    "-Werror=implicit-function-declaration",
    "-includestring.h",  # the limited API's Python.h leaves it out
    # Cython's mark for code that runs once, on import, and is not worth optimising. Each compiler
    # ignores the other's attribute.
    '-DCYTHON_SMALL_CODE=__attribute__((optnone, optimize("O0")))',
    "-Wno-attributes",
]
MSVC_FLAGS = ["/fp:precise", "/FIstring.h"]


class BuildModules(build_ext):
    """Compile every module that has a .pxd file, and record the source that it was built from.

    The modules share one copy of Cython's support code, which is most of a module's build time.
    """

    def finalize_options(self) -> None:
        root = _compiled["PACKAGE"].parent
        sources = [path.relative_to(root) for path in _compiled["module_sources"]()]
        self.distribution.ext_modules = [
            _extension(RUNTIME, []),
            *(_extension(".".join(path.with_suffix("").parts), [str(path)]) for path in sources),
        ]
        super().finalize_options()
        self.force = True  # timestamps do not see a changed directive
        self.parallel = min(os.cpu_count() or 1, MOST_JOBS)

    def build_extensions(self) -> None:
        translated = cythonize(  # type: ignore[no-untyped-call]
            self.extensions,
            build_dir=self.build_temp,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=RUNTIME,
            force=True,
            nthreads=self.parallel,
        )
        c_files = {extension.name: extension.sources for extension in translated}
        flags = MSVC_FLAGS if self.compiler.compiler_type == "msvc" else GCC_FLAGS
        for extension in self.extensions:
            extension.sources = c_files[extension.name]
            extension.extra_compile_args = flags
        super().build_extensions()

    def run(self) -> None:
        stamp = [_compiled["source_digest"](), _settings_digest(), str(MINOR)]
        if self.inplace and _compiled["is_compiled"]() and _compiled["read_stamp"]() == stamp:
            return
        target = Path(self.get_ext_fullpath(RUNTIME)).parent
        # Python would prefer a file left by a build for one version, or of a module now plain.
        for pattern in "*.stamp", "*.so", "*.pyd":
            for left_over in list(target.rglob(pattern)):
                left_over.unlink()
        super().run()
        (target / _compiled["STAMP"].name).write_text("\n".join(stamp), encoding="ascii")


class BuildWheel(bdist_wheel):
    """Tag the wheel for every Python that can load it."""

    def finalize_options(self) -> None:
        if LIMITED:
            self.py_limited_api = LIMITED_TAG
        super().finalize_options()


def _extension(name: str, sources: list[str]) -> Extension:
    macros: list[tuple[str, str | None]] = [("Py_LIMITED_API", LIMITED_VERSION)] if LIMITED else []
    return Extension(name, sources, define_macros=macros, py_limited_api=LIMITED)


def _settings_digest() -> str:
    """A digest of all but the source that decides what a build gives."""
    variables = [os.environ.get(name) for name in ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS")]
    settings = version("Cython"), sysconfig.get_platform(), LIMITED, DIRECTIVES, variables
    return sha256(Path(__file__).read_bytes() + repr(settings).encode()).hexdigest()
