import re
from importlib.metadata import entry_points, version

import networkx as nx

import oracles
from helpers import python


def test_the_demo_prints_a_valid_set_with_its_cost_bound_and_rest():
    done = python("-m", "nx_diamond", "demo")
    assert (done.returncode, done.stderr) == (0, "")
    pattern = r"Remove:(.*)Cost: +(\d+).*Lower bound: +(\d+).*Left: +(\d+) nodes and (\d+) edges"
    names, *numbers = re.search(pattern, done.stdout, re.DOTALL).groups()
    cost, bound, nodes, edges = map(int, numbers)
    G = nx.les_miserables_graph()
    G.remove_nodes_from(re.findall(r"\w+", names))
    assert oracles.is_cactus_forest(G)
    assert (cost, nodes, edges) == (77 - len(G), len(G), G.size())
    assert bound <= cost <= 6 * bound


def test_the_installed_command_is_the_same_program(capsys):
    (command,) = entry_points(group="console_scripts", name="nx-diamond")
    assert command.load()(["demo"]) == 0
    assert capsys.readouterr().out == python("-m", "nx_diamond", "demo").stdout


def test_no_command_shows_the_usage():
    done = python("-m", "nx_diamond")
    assert done.returncode == 2
    assert "usage: nx-diamond" in done.stderr


def test_it_knows_its_version():
    assert python("-m", "nx_diamond", "--version").stdout == f"nx-diamond {version('nx-diamond')}\n"
