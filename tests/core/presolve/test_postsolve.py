import random

import numpy as np
import pytest

from nx_diamond.core.presolve.postsolve import Postsolve


@pytest.mark.parametrize("seed", range(10))
def test_any_run_of_entries_is_replayed_from_its_last_to_its_first(seed):
    rng, stack, model = random.Random(seed), Postsolve(), []
    for _ in range(400):
        label, partner, is_take = rng.randrange(12), rng.randrange(-1, 12), rng.random() < 0.5
        stack.reserve(1)
        (stack.take_unless if is_take else stack.spare_unless)(label, partner)
        model.append((label, partner, is_take))
        if rng.random() < 0.2:
            stack.count -= 1
            model.pop()
        first, end = sorted(rng.randint(0, len(model)) for _ in range(2))
        expected = set(rng.sample(range(12), 5))
        chosen = np.array([label in expected for label in range(12)], np.uint8)
        stack.replay(first, end, chosen)
        for label, partner, is_take in reversed(model[first:end]):
            if partner not in expected:
                (expected.add if is_take else expected.discard)(label)
        assert set(np.flatnonzero(chosen)) == expected
