"""One adapter a graph library: its graph to the core's, and vertex ids back to its nodes."""

from nx_diamond.adapters.libraries import ADAPTERS, adapt

__all__ = ["ADAPTERS", "adapt"]
