"""What needs a process of its own: pipes, devices and the locale."""

import os
import subprocess
import sys

import networkx as nx

import oracles
from helpers import python

COMMAND = [sys.executable, "-m", "nx_diamond", "solve", "-", "--problem", "vertex-cover"]
LOOP = "São,São\n".encode()


def run(folder, *flags, **streams):
    streams = {"input": LOOP, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    return subprocess.run([*COMMAND, *flags], cwd=folder, **streams)


def test_a_closed_pipe_ends_it_quietly(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(tmp_path, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_the_answer_is_utf_8_in_any_locale(tmp_path):
    done = run(tmp_path, env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stdout) == (0, "São\n".encode())


def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    run(tmp_path, "-o", "pipe")
    assert os.read(reader, 99) == "São\n".encode()
    os.close(reader)


def test_the_file_behind_standard_input_is_no_output(tmp_path):
    (tmp_path / "g").write_bytes(LOOP)
    with (tmp_path / "g").open() as file:
        assert run(tmp_path, "-o", "g", input=None, stdin=file).returncode == 2
    assert (tmp_path / "g").read_bytes() == LOOP


def test_sigterm_gives_the_best_set_even_if_it_comes_twice(tmp_path):
    nx.write_edgelist(nx.random_regular_graph(5, 300, seed=0), tmp_path / "g", data=False)
    code = """
import os, signal, sys, nx_diamond as nxd
from nx_diamond.cli import main, solve

def terminate(*_):
    os.kill(os.getpid(), signal.SIGTERM)

real, write = nxd.solve, solve.write
nxd.solve = lambda *arguments, **options: real(*arguments, **{**options, "progress": terminate})
solve.write = lambda *arguments: (terminate(), write(*arguments))
sys.exit(main(["solve", "g", "--method", "exact"]))
"""
    done = python("-c", code, cwd=tmp_path)
    assert (done.returncode, done.stderr[:20]) == (143, "Interrupted. Remove ")
    assert oracles.is_cactus_forest(nx.read_edgelist(tmp_path / "g"), done.stdout.split())
