"""The backend's description. NetworkX loads it while half imported, so it imports little."""

from nx_diamond.backend.settings import accept_priorities_for

FUNCTIONS = (
    "all_optimal_sets",
    "diamond_hitting_edges",
    "diamond_hitting_set",
    "diamond_lp",
    "find_diamond",
    "is_cactus_forest",
    "is_diamond_hitting_set",
    "maximum_independent_set",
    "min_weighted_vertex_cover",
    "nxd_feedback_vertex_set",
    "nxd_min_weighted_vertex_cover",
    "reduce_bonds",
    "shave",
    "solve_hitting_set",
)


def get_info() -> dict[str, object]:
    accept_priorities_for(FUNCTIONS)  # NetworkX reads the environment right after this call
    return {
        "backend_name": "diamond",
        "project": "nx-diamond",
        "package": "nx_diamond",
        "short_summary": "Near-optimal vertex covers, feedback sets and diamond hitting sets.",
        "functions": {name: {} for name in FUNCTIONS},
    }
