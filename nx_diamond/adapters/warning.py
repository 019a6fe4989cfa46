"""Warnings that point at the caller's own line."""

import sys
import warnings
from types import FrameType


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
