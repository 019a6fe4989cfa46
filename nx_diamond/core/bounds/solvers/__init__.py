"""The ways to solve the relaxation, and to make a true bound of their answers."""
