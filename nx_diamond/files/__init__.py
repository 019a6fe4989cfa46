"""Files: graphs and costs to read, and solutions to write and read back."""

from nx_diamond.files.reading import read_graph

__all__ = ["read_graph"]
