import io
import shlex
import sys
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

from nx_diamond.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command in a new folder, which has the karate club as club.txt."""
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(nx.karate_club_graph(), "club.txt", data=False)

    def run(line, stdin="", **files):
        for name, text in files.items():
            Path(name).write_text(text, encoding="utf-8")
        stream = io.BytesIO(stdin.encode())
        stream.name = "<stdin>"
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
        try:
            code = main(shlex.split(line))
        except SystemExit as exit:
            code = exit.code
        out, err = capsys.readouterr()
        return SimpleNamespace(code=code, out=out, err=err)

    return run
