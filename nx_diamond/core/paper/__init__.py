"""The paper "Hitting Diamonds and Growing Cacti", in plain Python with exact arithmetic.

Sections, lemmas and inequalities are numbered as in its full version. docs/paper.md maps them to
these modules, and lists the places where the code has to differ from the text.
"""

from nx_diamond.core.paper.greedy import algorithm_1
from nx_diamond.core.paper.primal_dual import algorithm_2, algorithm_3

__all__ = ["algorithm_1", "algorithm_2", "algorithm_3"]
