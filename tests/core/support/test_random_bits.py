import numpy as np
import pytest

from nx_diamond.core.support.random_bits import RandomBits


def test_it_gives_the_published_first_output_of_splitmix64():
    assert RandomBits(0).draw() == 0xE220A8397B1DCDAF


def test_its_distributions():
    random = RandomBits(1)
    assert np.bincount([random.below(5) for _ in range(20_000)]) == pytest.approx([4000] * 5, 0.05)
    assert np.mean([random.uniform() for _ in range(20_000)]) == pytest.approx(0.5, 0.02)
    draws = np.array([random.halvings() for _ in range(20_000)])
    assert [(draws >= k).mean() for k in range(4)] == pytest.approx([1, 0.5, 0.25, 0.125], 0.06)
