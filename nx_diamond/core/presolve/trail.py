"""What presolve did, in the steps of a certificate."""

from typing import Any

from cython.cimports.nx_diamond.core.presolve.rule_numbers import MEMBER

from nx_diamond.core.support.arrays import Long, records

# In the order of the numbers in rule_numbers.pxd, each with how many vertices it names.
STEPS = [("delete", 1), ("double", 1), ("contract", 2), ("dominate", 2), ("fold", 2)]


class Move:
    amount: Long
    step: int
    first: int
    second: int


class Trail:
    """Each move removes a vertex or a link, or doubles a link. That bounds their number."""

    def __init__(self, most_vertices: int, most_links: int) -> None:
        self.moves = records(Move, 4 * most_vertices + 3 * most_links)
        self.count = 0

    def note(self, step: int, first: int, second: int, amount: int) -> None:
        self.moves[self.count].step, self.moves[self.count].amount = step, amount
        self.moves[self.count].first, self.moves[self.count].second = first, second
        self.count += 1

    def steps(self) -> list[list[Any]]:
        """The steps. A ROW move and the MEMBER moves before it make one row, on a clique."""
        steps: list[list[Any]] = []
        members: list[int] = []
        for place in range(self.count):
            move = self.moves[place]
            if move.step < len(STEPS):
                name, size = STEPS[move.step]
                steps.append([name, move.first] if size == 1 else [name, move.first, move.second])
            elif move.step == MEMBER:
                members.append(move.first)
            else:
                steps.append(["row", [move.first, *members], len(members), move.amount])
                members.clear()
        return steps
