"""Messages to the caller: warnings that point at their own line, and nodes as they wrote them."""

import sys
import warnings
from types import FrameType
from typing import Any

import numpy as np


def plain(node: Any) -> Any:
    """A node, an edge or a path with Python's own scalars, so that 7 is not `np.int64(7)`."""
    if type(node) in (tuple, list):
        return type(node)(map(plain, node))
    return node.item() if isinstance(node, np.generic) and node.dtype.kind in "biufU" else node


def warn(message: str) -> None:
    """Warn at the caller's line, however many frames NetworkX's dispatch has put in between."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and _is_library(frame):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def _is_library(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "").partition(".")[0]
    return package in ("nx_diamond", "networkx") or frame.f_code.co_name.startswith("argmap_")
