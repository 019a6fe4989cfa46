"""The methods "auto" and "exact": presolve, schedule, postsolve. See docs/auto.md."""
