"""The file of `--certificate`: writing it, and what it proves about a set."""

import gzip
import json
from argparse import Namespace
from fractions import Fraction
from typing import Any

from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solution import figures
from nx_diamond.cli.loading import as_file, settings_of
from nx_diamond.cli.outputs import write
from nx_diamond.files.opening import open_source


def write_certificate(path: str, certificate: Any) -> None:
    data = json.dumps(certificate, separators=(",", ":")).encode() + b"\n"
    write(path, gzip.compress(data, 6, mtime=0) if path.endswith(".gz") else data)


def read_certificate(options: Namespace) -> Any:
    source = open_source(as_file(options.certificate), settings_of(options))
    try:
        return json.loads(source.text)
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise source.error(f"not a certificate: {cause}") from None


def proven_quality(question: Question, vertices: list[int], certificate: Any) -> str:
    """Raises ValueError if the certificate does not hold."""
    from nx_diamond.algorithms.certifying import Statement  # slow to import

    bound: Fraction = Statement(question).verify(certificate)
    _, lower_bound, is_optimal, gap = figures(question.weights, vertices, bound, None)
    if is_optimal:
        return "proven optimal"
    return f"proven lower bound {lower_bound:,}, gap {100 * gap:.3g}%"
