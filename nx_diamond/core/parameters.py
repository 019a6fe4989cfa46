"""What can be tuned, and a switch for each technique.

This is no public interface. `tests/benchmarks/ablation.py` shows what each line is worth.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    """A unit of work takes about 10 ns. A *pass* is the work of reading each vertex and link."""

    # The LP: docs/bounds.md
    lp_hubs: bool = True  # give half shares to the links of vertices that the LP removes
    lp_bits: int = 40  # of a typical weight, when the dual is rounded to whole numbers
    lp_step: float = 0.3  # of x, for a reduced cost of the vertex's own weight
    lp_cycle_step: float = 2.5  # of a cycle's variable, for a reduced cost of a typical weight
    lp_step_growth: float = 0.06  # each sweep: short steps move the duals, long ones settle them
    lp_first_sweeps: float = 10.0  # before the first bound
    lp_row_depth: float = 2e-5  # for each unit of work; rows this deep get as much work as sweeps
    lp_first_reach: float = 10.0  # the longest cycles that get a variable at first; see `Shares`
    lp_search_passes: float = 35.0  # the work that a cycle search may take however young the LP is
    lp_search_part: float = 0.3  # of the LP's work so far, the part that a cycle search may take


DEFAULTS = Parameters()
