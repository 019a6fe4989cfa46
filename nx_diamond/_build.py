"""The build steps that compile the modules. Only setuptools loads them, by pyproject.toml."""

import json
import os
import runpy
import sys
import sysconfig
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

from Cython.Build import cythonize
from Cython.Build.Dependencies import create_dependency_tree
from setuptools import Extension
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext

# The package cannot be imported while it is being built.
_compiled = runpy.run_path(str(Path(__file__).with_name("_compiled.py")))

RUNTIME = "nx_diamond._runtime"
LEDGER = "_modules.stamp"  # for each compiled module, a digest of all that it was built from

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
    A later build in the same place compiles only the modules whose digest has changed.
    """

    def finalize_options(self) -> None:
        root = _compiled["PACKAGE"].parent
        sources = [path.relative_to(root) for path in _compiled["module_sources"]()]
        self.distribution.ext_modules = [
            _extension(RUNTIME, []),
            *(_extension(".".join(path.with_suffix("").parts), [str(path)]) for path in sources),
        ]
        super().finalize_options()
        self.force = True  # `run` decides by digests, as timestamps do not see a changed directive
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
        target = Path(self.get_ext_fullpath(RUNTIME)).parent
        stamp, ledger = target / _compiled["STAMP"].name, target / LEDGER
        settings, everything = _settings_digest(), self.extensions
        wanted = {module.name: _module_digest(module, settings) for module in everything}
        built = json.loads(ledger.read_bytes()) if ledger.exists() else {}
        files = {name: Path(self.get_ext_fullpath(name)) for name in wanted}
        fresh = {
            name for name in wanted if built.get(name) == wanted[name] and files[name].exists()
        }
        source = _compiled["source_digest"]()

        # Until the build has succeeded, nothing on disk may claim more than the fresh modules.
        stamp.unlink(missing_ok=True)
        if built:
            ledger.write_text(json.dumps({name: wanted[name] for name in fresh}), encoding="ascii")
        # Python would prefer a file left by a build for one version, or of a module now plain.
        binaries = {*target.rglob("*.so"), *target.rglob("*.pyd")}
        for left_over in binaries - {files[name] for name in fresh}:
            left_over.unlink()

        self.extensions = [module for module in everything if module.name not in fresh]
        super().run()
        self.extensions = everything
        ledger.write_text(json.dumps(wanted), encoding="ascii")
        stamp.write_text("\n".join([source, settings, str(MINOR)]), encoding="ascii")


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
    python = sysconfig.get_platform(), MINOR, LIMITED
    settings = version("Cython"), python, DIRECTIVES, GCC_FLAGS, MSVC_FLAGS, variables
    return sha256(repr(settings).encode()).hexdigest()


def _module_digest(module: Extension, settings: str) -> str:
    """A digest of the settings, the module's source, and each .pxd file that it reaches."""
    digest, root = sha256(settings.encode()), _compiled["PACKAGE"].parent.resolve()
    tree = create_dependency_tree()  # type: ignore[no-untyped-call]
    for source in module.sources:
        for path in sorted(Path(name).resolve() for name in tree.all_dependencies(str(source))):
            if path.is_relative_to(root / "nx_diamond"):  # the others come with Cython's version
                digest.update(path.read_bytes())
    return digest.hexdigest()
