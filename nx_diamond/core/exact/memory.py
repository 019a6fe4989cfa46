"""Arrays that grow."""

from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.arrays import Array

T = TypeVar("T")


def backing(array: Array[T]) -> NDArray[Any]:
    """The NumPy array behind a kernel's memoryview."""
    return cast(NDArray[Any], cast(Any, array).base)


def doubled(array: Array[T]) -> Array[T]:
    """A copy with twice the room. The new half takes no memory until it is written."""
    old = backing(array)
    new = np.zeros(2 * len(old), old.dtype)
    new.view(np.uint8)[: old.nbytes] = old.view(np.uint8)
    return new
