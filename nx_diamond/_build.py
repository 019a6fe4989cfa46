"""The build step that compiles the modules. Only setuptools loads it, by way of pyproject.toml."""

import os
import runpy
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension
from setuptools.command.build_ext import build_ext

# The package cannot be imported while it is being built.
_compiled = runpy.run_path(str(Path(__file__).with_name("_compiled.py")))

RUNTIME = "nx_diamond._runtime"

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

# A fused multiply-add rounds once, not twice: ties would fall differently on different machines.
GCC_FLAGS = ["-O2", "-g0", "-ffp-contract=off"]


class BuildModules(build_ext):
    """Compile every module that has a .pxd file, and record the source that it was built from.

    The modules share one copy of Cython's support code, which is most of a module's build time.
    """

    def finalize_options(self) -> None:
        root = _compiled["PACKAGE"].parent
        sources = [path.relative_to(root) for path in _compiled["module_sources"]()]
        self.distribution.ext_modules = [
            Extension(RUNTIME, []),
            *(Extension(".".join(path.with_suffix("").parts), [str(path)]) for path in sources),
        ]
        super().finalize_options()
        self.force = True  # timestamps do not see a changed directive
        self.parallel = os.cpu_count()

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
        for extension in self.extensions:
            extension.sources = c_files[extension.name]
            if self.compiler.compiler_type != "msvc":
                extension.extra_compile_args = GCC_FLAGS
        super().build_extensions()

    def run(self) -> None:
        digest = _compiled["source_digest"]()
        super().run()
        Path(self.get_ext_fullpath(RUNTIME)).with_suffix(".stamp").write_text(digest)
