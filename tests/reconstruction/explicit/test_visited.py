import numpy as np
import pytest

from pylucid import Budget
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.visited import BITMAP_KEYS, Visited


@pytest.mark.parametrize("offsets", [[0], [BITMAP_KEYS], [0, 2**62]])
def test_it_is_a_set(offsets):
    rng, visited, known = np.random.default_rng(1), Visited(Meter(Budget())), set()
    for size in [0, 1, 50, 3, 400, 400, 7, 400]:
        keys = rng.integers(0, 900, size) + rng.choice(offsets, size)
        listed = keys.tolist()
        assert sorted(visited.add(keys)) == sorted(listed.index(k) for k in set(listed) - known)
        known.update(listed)
        assert visited.count == len(known)
