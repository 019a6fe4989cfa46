"""Array types and constructors. A compiled module sees each array as a typed memoryview."""

from functools import cache
from typing import Any, Protocol, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

Vertices = NDArray[np.int32]
Mask = NDArray[np.uint8]
Weights = NDArray[np.float64]

Single = float  # marks a 32-bit field of a record
Long = int  # marks a 64-bit field of a record

_FIELD_TYPES = {"int": np.int32, "Long": np.int64, "Single": np.float32, "float": np.float64}


class Array(Protocol[T]):
    """All that a compiled module does with an array."""

    def __getitem__(self, index: int, /) -> T: ...
    def __setitem__(self, index: int, value: T, /) -> None: ...
    def __len__(self) -> int: ...


def ints(size: int) -> Array[int]:
    """Zeroed 32-bit integers. A page that is never written takes no memory."""
    return np.zeros(size, np.int32)


def records(fields: type[T], size: int) -> Array[T]:
    """An array of zeroed structs, which have the annotated fields of a class.

    The .pxd file declares the same fields as a packed struct. Cython checks that they agree.
    """
    return np.zeros(size, _record_type(cast(type, fields)))


def mask_of(vertices: Vertices, size: int) -> Mask:
    """One byte a vertex: 1 for those given, 0 for the others."""
    mask = np.zeros(size, np.uint8)
    mask[vertices] = 1
    return mask


def grouped(items: NDArray[Any], groups: NDArray[Any], count: int) -> list[NDArray[Any]]:
    """The items of each group from 0 to count - 1, in their order."""
    ends = np.cumsum(np.bincount(groups, minlength=count))
    return np.split(items[np.argsort(groups, kind="stable")], ends[:-1])


def backing(array: Array[T]) -> NDArray[Any]:
    """The NumPy array behind a compiled module's memoryview."""
    return cast(NDArray[Any], cast(Any, array).base)


def doubled(array: Array[T], least: int = 0) -> Array[T]:
    """A copy with twice the room, or `least`. The new part takes no memory until it is written."""
    old = backing(array)
    new = np.zeros(max(2 * len(old), least), old.dtype)
    new.view(np.uint8)[: old.nbytes] = old.view(np.uint8)
    return new


@cache
def _record_type(fields: type) -> np.dtype[np.void]:
    return np.dtype([(name, _FIELD_TYPES[kind]) for name, kind in fields.__annotations__.items()])
