"""Reductions that keep the optimum, and the way back. docs/presolve.md has the rules."""
