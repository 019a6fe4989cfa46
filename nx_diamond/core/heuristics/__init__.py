"""First sets and local search. docs/auto.md describes them."""
