import random

import numpy as np
import pytest

from pylucid.sources.linux.cells import strings


@pytest.mark.parametrize("count", [0, 1, 300])
def test_each_string_ends_at_its_first_nul(count):
    chance = random.Random(count)
    values = [bytes(chance.choices(b"aaaaaaab\0", k=chance.randrange(33))) for _ in range(count)]
    records = np.array([(1, value) for value in values], [("before", "u4"), ("text", "S32")])
    expected = [value.partition(b"\0")[0].decode() or None for value in values]
    assert strings(records["text"]).to_list() == expected
