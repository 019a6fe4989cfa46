"""The files that the command writes: whole or not at all, and never over an input."""

import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def check_outputs(outputs: list[str], inputs: list[str]) -> None:
    """Check that each output can be written, so that a long search is not wasted."""
    for place, output in enumerate(outputs):
        if output == "-" or _is_stream(output):
            continue
        if any(_same_file(output, 0 if path == "-" else path) for path in inputs):
            raise ValueError(f"{output}: this is an input file; choose another name for the output")
        target = Path(os.path.realpath(output))
        if target in (Path(os.path.realpath(other)) for other in outputs[:place]):
            raise ValueError(f"{output}: two outputs need a file each")
        with _named(output):
            if target.is_dir() or output.endswith(os.sep):
                raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
            if target.exists() and not os.access(target, os.W_OK):
                raise OSError(errno.EACCES, os.strerror(errno.EACCES))
            with _scratch_beside(target) as scratch:
                scratch.touch(exist_ok=False)


def write(output: str, data: bytes) -> None:
    """Write to a file or, for "-", to standard output."""
    if output == "-" or _same_file(output, 1):
        with _named("standard output"):
            _write_standard_output(data)
        return
    with _named(output):
        if _is_stream(output):
            Path(output).write_bytes(data)
            return
        target = Path(os.path.realpath(output))  # so that a link stays a link
        with _scratch_beside(target) as scratch:
            with scratch.open("xb") as file:
                with suppress(FileNotFoundError):
                    shutil.copymode(target, scratch)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(target)


def _write_standard_output(data: bytes) -> None:
    """Write bytes, since the locale's encoding might not hold every name."""
    if sys.stdout is None:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    try:
        rest = memoryview(data)
        while rest:  # an unbuffered stream may take a part only
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except OSError:
        # Python would flush again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".nx-diamond-{os.urandom(6).hex()}")
    try:
        yield scratch
    finally:
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def _named(name: str) -> Iterator[None]:
    """Make an OSError name the user's file, and not our scratch file."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, name) from None


def _is_stream(output: str) -> bool:
    """Whether this is a device or a pipe, which cannot be replaced."""
    path = Path(output)
    return path.exists() and not path.is_file() and not path.is_dir()


def _same_file(path: str, other: str | int) -> bool:
    try:
        return os.path.samestat(Path(path).stat(), os.stat(other))  # noqa: PTH116
    except OSError:
        return False
