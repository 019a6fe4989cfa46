"""Branch and reduce, with its three lower bounds."""
