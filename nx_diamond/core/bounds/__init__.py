"""Lower bounds from an LP relaxation. docs/bounds.md has its inequalities and the proofs."""
