"""Lets NetworkX's settings name our functions before they are imported.

NetworkX knows a function's name once its decorator has run, and refuses a priority for any other
name: in the environment, with an error in `import networkx`. It has no hook to announce a name,
and importing our functions from here would slow every program that uses NetworkX.
"""

from collections.abc import Collection
from importlib import import_module
from typing import Any


def accept_priorities_for(names: Collection[str]) -> None:
    """Have a priority for one of these functions checked like the one for all algorithms."""
    try:
        # NetworkX 3.4 calls us before it has these two, without which `configs` does not import.
        for table in "backend_info", "_registered_algorithms":
            vars(import_module("networkx.utils.backends")).setdefault(table, {})
        priorities = import_module("networkx.utils.configs").BackendPriorities
        check = priorities._on_setattr
    except (ImportError, AttributeError):  # a later NetworkX; it must still load the backend
        return

    def check_ours_too(self: object, key: str, value: object) -> Any:
        return check(self, "algos" if key in names else key, value)

    priorities._on_setattr = check_ours_too
