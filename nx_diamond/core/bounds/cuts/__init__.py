"""The families of inequalities, and the separation of each."""
