"""First dual values, from passes that only ever raise them. Each is a generator of steps."""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.solvers.flows import Flows
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.lp_technique import LpTechnique


def cover_greedily(relaxation: Relaxation, worker: LpTechnique) -> Iterator[None]:
    """Cliques, and flows on what they leave. Then flows alone, if those might prove more."""
    rows = relaxation.dual.rows
    yield from _pack_cliques(relaxation, worker, 2)
    yield from flow_in_phases(relaxation, worker)
    if rows.count and relaxation.best < relaxation.half_weight():
        np.asarray(rows.values)[:] = 0
        np.asarray(rows.slack)[:] = relaxation.weights
        yield from flow_in_phases(relaxation, worker)


def flow_in_phases(relaxation: Relaxation, worker: LpTechnique) -> Iterator[None]:
    """The first phases gain the most, so the bounds come ever further apart."""
    flows, phases = Flows(relaxation.dual, worker.budget), 0
    while flows.advance(worker.budget):
        phases += 1
        if phases.bit_count() == 1:
            yield from relaxation.prove()
        yield
    yield from relaxation.prove()


def _pack_cliques(relaxation: Relaxation, worker: LpTechnique, least_need: int) -> Iterator[None]:
    cliques = Cliques(relaxation.links, relaxation.dual.rows)
    while cliques.tried < relaxation.links.vertex_count:
        cliques.separate(worker.part(relaxation.size), least_need)
        yield
