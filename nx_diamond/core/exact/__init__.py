"""The prover. docs/exact.md describes it."""
