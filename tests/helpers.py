"""Conversions and subprocesses that many tests need."""

import logging
import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.problem import Problem

from families import weighted

ROOT = Path(__file__).parent.parent


def to_igraph(G):
    """The same graph in igraph, with the nodes numbered in their order."""
    index = {node: vertex for vertex, node in enumerate(G)}
    edges = [(index[u], index[v]) for u, v in G.edges()]
    graph = igraph.Graph(len(G), edges, directed=G.is_directed())
    if any("weight" in data for data in G.nodes.values()):
        graph.vs["weight"] = [weight for _, weight in G.nodes(data="weight")]
    return graph


def to_core(G):
    """The core's graph for one on the nodes 0 to n - 1."""
    return Graph(len(G), np.array([edge for edge in G.edges() if edge[0] != edge[1]], "i").ravel())


def to_problem(G, problem="diamond"):
    """The core's problem for a graph on the nodes 0 to n - 1. Its loops are dropped."""
    weights = np.array([G.nodes[node].get("weight", 1) for node in range(len(G))], float)
    return Problem(to_core(G), weights, PROBLEMS[problem])


def to_networkx(problem):
    return weighted(problem.graph.edges().tolist(), problem.weights.tolist(), nx.MultiGraph)


@contextmanager
def local_dask(**settings):
    """The client of two worker processes on this machine."""
    from dask.distributed import Client, LocalCluster

    settings.update(host="127.0.0.1", dashboard_address="127.0.0.1:0", silence_logs=logging.ERROR)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster,
        Client(cluster) as client,
    ):
        yield client


def python(*arguments, cwd=None, **environment):
    """Run a new interpreter, by default outside the checkout."""
    with tempfile.TemporaryDirectory() as elsewhere:
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=cwd or elsewhere,
            env={**os.environ, **environment},
            capture_output=True,
            text=True,
        )


def output_of(code, **environment):
    """What a program prints. It must succeed without a warning."""
    done = python("-c", code, **environment)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()
