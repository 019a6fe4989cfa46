"""The picture of a solution."""

from nx_diamond.drawing.picture import draw

__all__ = ["draw"]
