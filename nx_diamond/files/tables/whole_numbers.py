"""A short cut for the commonest large file: a table of whole numbers and nothing else."""

import io

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.support.arrays import Vertices
from nx_diamond.files.tables.table import SPACES, Row, Table

DIGITS = b"0123456789"
SPARSEST = 4  # index an array by the numbers if none exceeds this many times their count


def whole_numbers(table: Table, first: Row) -> NDArray[np.int32] | None:
    """The rows from `first` on, if each cell is a whole number without a sign or leading zero."""
    spaced = table.separator == SPACES
    body = table.source.text[first.start :]
    if not body.isascii() or not table.separator.isascii() or any(map(str.isdigit, table.comments)):
        return None
    data = body.encode()
    others = data.translate(None, DIGITS)
    if others.translate(None, b"\n \t" if spaced else b"\n" + table.separator.encode()):
        return None
    try:
        delimiter = None if spaced else table.separator
        numbers = np.loadtxt(io.BytesIO(data), np.int64, None, delimiter, ndmin=2)
    except (ValueError, DeprecationWarning):  # NumPy 1 warns of a number beyond 64 bits
        return None
    if not 0 <= numbers.min() <= numbers.max() < 10**9:
        return None
    # A leading zero, as in 007, shows as a digit more than the numbers need.
    needed = numbers.size + sum(np.count_nonzero(numbers >= 10**power) for power in range(1, 9))
    return numbers.astype(np.int32) if needed == len(data) - len(others) else None


def in_order_of_mention(ends: NDArray[np.int32]) -> tuple[list[str], Vertices]:
    """The names of the numbers in order of first mention, and each end's place among them."""
    flat = ends.ravel()
    keys = flat if flat.max() <= SPARSEST * len(flat) else np.unique(flat, return_inverse=True)[1]
    firsts = np.full(keys.max() + 1, len(keys), np.int32)
    np.minimum.at(firsts, keys, np.arange(len(keys), dtype=np.int32))
    mentions = np.sort(firsts[firsts < len(keys)])
    vertices = np.empty(len(firsts), np.int32)
    vertices[keys[mentions]] = np.arange(len(mentions))
    return list(map(str, flat[mentions].tolist())), vertices[keys].reshape(ends.shape)
