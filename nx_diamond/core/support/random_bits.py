"""Random numbers that need no GIL, and are the same on every machine."""

# The constants of SplitMix64 (Steele, Lea and Flood, 2014).
STEP = 0x9E3779B97F4A7C15
FIRST_MIX = 0xBF58476D1CE4E5B9
SECOND_MIX = 0x94D049BB133111EB


class RandomBits:
    """A counter of 64 bits, scrambled."""

    def __init__(self, seed: int) -> None:
        self.state = seed % 2**64

    def draw(self) -> int:
        """64 bits."""
        self.state += STEP
        bits = (self.state ^ self.state >> 30) * FIRST_MIX
        bits = (bits ^ bits >> 27) * SECOND_MIX
        return bits ^ bits >> 31

    def below(self, end: int) -> int:
        return (self.draw() >> 32) * end >> 32

    def uniform(self) -> float:
        """From 0 up to 1."""
        return (self.draw() >> 40) / 16777216.0

    def halvings(self) -> float:
        """A random number that is above each whole number k with probability 2**-k.

        It stands in for −log₂ of a uniform number, whose last bit would depend on the C library.
        """
        bits = self.draw()
        whole, fraction = 0, (bits >> 48) / 65536.0
        while whole < 48 and not bits >> whole & 1:
            whole += 1
        return whole + fraction
