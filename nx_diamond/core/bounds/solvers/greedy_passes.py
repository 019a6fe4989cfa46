"""First dual values, from passes that only ever raise them. Each is a generator of steps."""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.cuts.diamonds import Diamonds
from nx_diamond.core.bounds.solvers.flows import Flows
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.lp_worker import LpWorker
from nx_diamond.core.bounds.solvers.peeling import Peeling

# A surcharge, which limits the vertices of a diamond, and the work for a search.
SURCHARGE, ALLOWANCE = 0.04, 500


def peel(relaxation: Relaxation, worker: LpWorker) -> Iterator[None]:
    relaxation.certify(worker.budget, Peeling(relaxation.dual).run(worker.budget))
    yield


def pack_rows(relaxation: Relaxation, worker: LpWorker) -> Iterator[None]:
    """Those that gain the most for each vertex come first, and peeling takes what they leave."""
    links, rows = relaxation.links, relaxation.dual.rows
    yield from _pack_cliques(relaxation, worker, 2)
    if links.has(3):
        yield from _pack_cliques(relaxation, worker, 1)
    diamonds = Diamonds(links, rows)
    while diamonds.tried < links.vertex_count:
        diamonds.separate(worker.part(relaxation.size), SURCHARGE, ALLOWANCE)
        yield
    yield from peel(relaxation, worker)


def cover_greedily(relaxation: Relaxation, worker: LpWorker) -> Iterator[None]:
    """Cliques, and flows on what they leave. Then flows alone, if those might prove more."""
    rows = relaxation.dual.rows
    yield from _pack_cliques(relaxation, worker, 2)
    yield from flow_in_phases(relaxation, worker)
    if rows.count and relaxation.best < relaxation.half_weight():
        np.asarray(rows.values)[:] = 0
        np.asarray(rows.slack)[:] = relaxation.weights
        yield from flow_in_phases(relaxation, worker)


def flow_in_phases(relaxation: Relaxation, worker: LpWorker) -> Iterator[None]:
    """The first phases gain the most, so the bounds come ever further apart."""
    flows, phases = Flows(relaxation.dual, worker.budget), 0
    while flows.advance(worker.budget):
        phases += 1
        if phases.bit_count() == 1:
            relaxation.certify(worker.budget)
        yield
    relaxation.certify(worker.budget)


def _pack_cliques(relaxation: Relaxation, worker: LpWorker, least_need: int) -> Iterator[None]:
    cliques = Cliques(relaxation.links, relaxation.dual.rows)
    while cliques.tried < relaxation.links.vertex_count:
        cliques.separate(worker.part(relaxation.size), least_need)
        yield
