"""Running `converter.py` on a file's bytes, and turning its failures into our messages."""

import json
import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from nx_diamond.files import ceilings
from nx_diamond.files.source import Source, printable

EXTRAS = {"dot": "pygraphviz", "xlsx": "python_calamine"}
OUT_OF_MEMORY = re.compile(r"MemoryError|out of memory|memory allocation|capacity overflow")
# Graphviz warns where it guesses, as when it cuts the name 1a in two.
COMPLAINT = re.compile(r"^(?:Error|Warning): (.*)|(?:Error|Exception): (.*)\s*\Z", re.MULTILINE)
LIBRARY_PLACE = re.compile(r"\S*converted\.\w+:? ?")


def convert(source: Source, kind: str, title: str, data: bytes, size: int = 0) -> Any:
    """The result of the converter's function `kind`. `size` is that of packed data, unpacked."""
    if find_spec(EXTRAS[kind]) is None:
        install = f'pip install "nx-diamond[{kind}]"'
        raise ImportError(f"{source.name}: reading {title} needs {EXTRAS[kind]}: {install}")
    memory = ceilings.PARSER_MEMORY + ceilings.PARSER_GROWTH * (size or len(data))
    script = Path(__file__).with_name("converter.py")
    with TemporaryDirectory() as folder:
        path = Path(folder, f"converted.{kind}")
        path.write_bytes(data)
        command = [sys.executable, "-P", str(script), kind, str(path), str(memory)]
        paths = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))}
        done = subprocess.run(command, env=paths, stdin=subprocess.DEVNULL, capture_output=True)
    said = done.stderr.decode(errors="replace")
    if OUT_OF_MEMORY.search(said):
        raise source.error(f"this {title} needs more than the limit of {memory:,} bytes of memory")
    if (complaint := COMPLAINT.search(said)) or done.returncode:
        cause = (complaint[1] or complaint[2]) if complaint else "its parser crashed"
        raise source.error(f"cannot be read as {title}: {printable(LIBRARY_PLACE.sub('', cause))}")
    return json.loads(done.stdout)
