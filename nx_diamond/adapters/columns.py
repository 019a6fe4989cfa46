"""Columns of values: NumPy's arrays, and the Series of pandas and Polars."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_diamond.adapters.foreign import is_instance


def is_column(thing: object) -> bool:
    """Whether this is an array or acts as one. A NumPy scalar is none."""
    return hasattr(thing, "__array__") and bool(getattr(thing, "shape", ()))


def is_labelled(thing: object) -> bool:
    return is_instance(thing, "pandas.Series")


def values_of(column: Any, kinds: str = "biuf") -> NDArray[Any] | list[Any]:
    """An array if the values are of these kinds of NumPy's, or else a list of Python's objects."""
    if not isinstance(column, np.ma.MaskedArray):
        array = np.asarray(column)
        if array.ndim == 1 and array.dtype.kind in kinds:
            return array
    return as_list(column)


def as_list(column: Any) -> list[Any]:
    return column.tolist() if hasattr(column, "tolist") else list(column)
