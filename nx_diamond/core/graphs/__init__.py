"""The graph types, and searches that only read a graph."""
