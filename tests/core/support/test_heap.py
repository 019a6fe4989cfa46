import random

import pytest

from nx_diamond.core.support.heap import Heap


@pytest.mark.parametrize("seed", range(10))
def test_heap_agrees_with_a_dict(seed):
    rng = random.Random(seed)
    heap, model = Heap(80), {}
    for _ in range(2000):
        item, key, move = rng.randrange(80), rng.randrange(50), rng.random()
        if move < 0.5 and item not in model:
            heap.push(item, key)
            model[item] = key
        elif move < 0.7:
            heap.lower(item, key)
            if item in model:
                model[item] = min(model[item], key)
        elif move < 0.85 and model:
            model[heap.top()] += key
            heap.raise_top(heap.top_key() + key)
        elif model:
            del model[heap.top()]
            heap.pop()
        assert heap.size == len(model)
        if model:
            assert heap.top_key() == model[heap.top()] == min(model.values())
