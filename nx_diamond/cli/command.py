"""Running a subcommand, and turning what goes wrong into a line and an exit code."""

import sys
import traceback
import warnings
from collections.abc import Sequence
from pkgutil import resolve_name

from nx_diamond.cli.console import Exit, exit_for, heeding_sigterm, say


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    arguments = sys.argv[1:] if arguments is None else arguments
    # For `check`, 1 must mean an invalid set and nothing else.
    failure = Exit.BAD_INPUT if "check" in arguments[:1] else Exit.NO
    try:
        with heeding_sigterm():
            return _run(arguments)
    except KeyboardInterrupt as interrupt:
        say("interrupted")
        return exit_for(interrupt)
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        return Exit.CLOSED_PIPE
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except ValueError as error:
        say(str(error))
    except MemoryError:
        say("out of memory")
    except ImportError as error:  # the kernels are not compiled, or an extra is missing
        say(str(error))
        return failure
    except Exception:  # a bug
        traceback.print_exc()
        return failure
    return Exit.BAD_INPUT


def _run(arguments: Sequence[str]) -> int:
    from nx_diamond.cli.arguments import parse  # slow, so imported where Ctrl-C is handled

    options = parse(arguments)
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: say(f"note: {message}")
        return int(resolve_name(f"nx_diamond.cli.{options.command}:run")(options))
