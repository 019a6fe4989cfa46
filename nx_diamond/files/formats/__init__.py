"""The graph formats: a reader for each, and how a file shows which it has."""
