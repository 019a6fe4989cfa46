"""The size of the largest graph that 32-bit indices can hold."""

# An edge has two slots and a vertex may need two ids, so twice this must stay below 2**31.
MAX_SIZE = 1_000_000_000


def check_size(count: int, what: str) -> None:
    """Raise ValueError if a graph has too many of `what`: "nodes" or "edges"."""
    if count > MAX_SIZE:
        raise ValueError(
            f"the graph has more than {MAX_SIZE:,} {what}, the most that nx-diamond can index; "
            "solve its connected components one at a time"
        )
