"""Answers whose certificates have been checked."""

import json
import random

import nx_diamond as nxd
from nx_diamond import checker


def proven(G, method="auto", steering=None, **question):
    """A solution whose certificate, after a trip through JSON, proves exactly its bound."""
    solution = nxd.solve(G, method=method, certificate=True, **question, **steering or {})
    certificate = json.loads(json.dumps(solution.certificate, allow_nan=False))
    assert certificate == solution.certificate
    assert nxd.verify(G, certificate, **question) == solution.lower_bound
    assert nxd.verify(G, solution, **question) == solution.lower_bound
    return solution


def costs_of(items, seed=0):
    rng = random.Random(seed)
    return {item: rng.randint(1, 100) for item in items}


def replayed(G, steps, problem="diamond"):
    """What the checker, which shares no code with the solver, makes of the steps."""
    head = {"format_version": 2, "problem": problem, "remove": "nodes", "nodes": list(map(str, G))}
    edges = [(str(u), str(v)) for u, v in G.edges()]
    costs = {str(v): weight for v, weight in G.nodes(data="weight", default=1)}
    return checker.verify({**head, "steps": steps}, edges, costs, problem)
