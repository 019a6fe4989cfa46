"""What can be tuned, and a switch for each technique.

This is no public interface. `tests/benchmarks/ablation.py` shows what each line is worth.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Parameters:
    """A unit of work takes about 10 ns. A *pass* is the work of reading each vertex and link."""

    # How much work a call does: pipeline/effort.py
    work_an_edge: float = 22_000  # the default work for each edge of a tiny graph
    small_work: float = 12_500_000  # the default work at 3,000 edges, from where it grows slowly
    large_work: float = 184_000_000  # where that growth ends: about as long as users wait
    least_work_an_edge: float = 510  # added to all that, since no large graph can do without it
    large_edges: float = 50_000  # a graph with so many has no time for several slow coolings
    round_work: float = 100_000_000  # of one task, between two merges: about a second
    least_shared_work: float = 4_000_000  # a shorter round is not worth threads
    least_patience: float = 1.0  # seconds of silence, before a backend's pieces count as lost

    # Who works on a component: pipeline/team.py. A weight is against the search's 1.
    direct_proofs: bool = True  # branch and reduce alone, on a tiny problem
    search: bool = True  # the local search and regions
    cover_lp: bool = True  # the maximum flow that mends a cover
    lp: bool = True  # the linear program; without it there are no clusters, and its work is unused
    prover: bool = True  # branch and reduce, and dynamic programming
    clusters: bool = True  # the bound from clusters, after the default work
    lp_edges: float = 400_000  # at so many edges, the LP's weight has grown by 1
    exact_weight: float = 30  # of the prover under "exact", after the default work
    piece_work: float = 250_000  # the prover's k pieces of a round get k times this work each
    fixed_part: float = 0.75  # of a round after the default work; the rest goes by recent gains
    spare_proof_edges: float = 3000  # so small a kernel of a large graph gets more of the prover

    # Small components: pipeline/decomposition.py
    small_proofs: bool = True  # solve them at once, before the loop
    most_components: float = 200  # beyond so many, the small ones are solved in bundles
    bundle_edges: float = 2000  # the least size of a bundle

    # The search: heuristics/
    dear_hubs: bool = True  # a first set from the engine on flattened weights
    exchanges: bool = True  # take one dear vertex, if that lets cheaper ones of more weight back
    layers: bool = True  # a first set for lattices
    messages: bool = True  # a first set by belief propagation
    discount: float = 0.03  # of a weight, for each edge into the forest, in a quick cooling
    most_cooling: float = 15_000  # work for each edge, beyond which reheating gains more
    most_large_cooling: float = 1400  # the same on a large graph, whose regions can use many jobs
    most_weighted_cooling: float = 150  # and on a large graph whose weights differ

    # Regions: pipeline/region_search.py
    region_edges: float = 20_000  # the size of a region
    fewest_region_edges: float = 1500  # only many jobs make regions that small
    cell_vertices: float = 64  # clusters up to this size are found once, and larger ones anew
    most_cut: float = 0.4  # of the edges, between cells; a graph with more is one region

    # Clusters: pipeline/cluster_search.py
    cluster_density: float = 2.1  # edges for each vertex; on a denser graph the LP proves more
    cluster_lp_work: float = 4000  # for each vertex, before the LP's prices are good enough
    first_cluster_size: float = 64  # smaller clusters lose too many edges to be worth solving

    # The LP: bounds/solvers/
    lp_cliques: bool = True  # the families of rows
    lp_diamonds: bool = True
    lp_cycle_pairs: bool = True
    lp_ranks: bool = True
    lp_local_cuts: bool = True  # tie the links of small cliques to their vertices
    lp_local_sweeps: float = 20  # before the first local cut; earlier ones slow the ascent
    lp_bits: float = 40  # of a typical weight, when the dual is rounded to whole numbers
    lp_step: float = 0.3  # of x, for a reduced cost of the vertex's own weight
    lp_cycle_step: float = 2.5  # of a cycle's variable, for a reduced cost of a typical weight
    lp_step_growth: float = 0.06  # each sweep: short steps move the duals, long ones settle them
    lp_first_sweeps: float = 7  # before the first bound
    lp_row_depth: float = 2e-5  # for each unit of work; rows this deep get as much work as sweeps
    lp_first_reach: float = 10  # the longest cycles that get a variable at first; see `Shares`
    lp_search_passes: float = 35  # the work that a cycle search may take however young the LP is
    lp_search_part: float = 0.3  # of the LP's work so far, the part that a cycle search may take

    # The prover: exact/
    dynamic_program: bool = True  # the rival of branch and reduce on each block
    table_bytes: float = 2**28  # the most for the dynamic program; growing tables take twice that
    stack_bytes: float = 2**27  # the most for a block's open subtrees, which are also copied
    least_proof_work: float = 300  # for each edge: reading, reducing and a first bound cannot pause
    work_before_lp: float = 20_000  # for each vertex, of a search without the LP: what the LP takes
    root_stages: float = 30  # the most for a block's LP; each ends by dropping what is not used
    least_cycle_gain: float = 0.3  # in typical weights at the root, since cycles slow each node
    node_sweeps: float = 8  # between two searches for rows, or two bounds
    node_rank_work: float = 3000  # of a search for ranks from one vertex

    # Certificates: certify/
    branch_lp_work: float = 3000  # for each edge of a component in a branch


DEFAULTS = Parameters()
_current = ContextVar("parameters", default=DEFAULTS)


def current() -> Parameters:
    """Those for the options of a new call. From there on they are passed along."""
    return _current.get()


@contextmanager
def changed(**values: Any) -> Iterator[Parameters]:
    """For tests and benchmarks: the calls that start within the block get these values."""
    token = _current.set(replace(current(), **values))
    try:
        yield current()
    finally:
        _current.reset(token)
