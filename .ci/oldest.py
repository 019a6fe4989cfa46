"""Print a pin for each dependency, at the lower bound that pyproject.toml declares for it."""

import re
import tomllib
from pathlib import Path

TOOLS = {"test", "lint", "docs"}  # extras that no user installs
COMPANIONS = ["pyparsing<3.3"]  # later ones warn of how the oldest matplotlib calls them


def pin(requirement: str) -> str:
    bound = re.match(r"([\w.-]+)\s*(?:\[.*?\])?\s*>=\s*([\w.]+)", requirement)
    if not bound:
        raise SystemExit(f"pyproject.toml: write {requirement!r} as name>=version")
    return "==".join(bound.groups()) + "".join(requirement.partition(";")[1:])


if __name__ == "__main__":
    text = (Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8")
    project = tomllib.loads(text)["project"]
    extras = project["optional-dependencies"]
    groups = [project["dependencies"], *(extras[name] for name in extras.keys() - TOOLS)]
    needs = {need for group in groups for need in group if not need.startswith(project["name"])}
    print(*sorted(set(map(pin, needs))), *COMPANIONS, sep="\n")
