"""What a certificate costs, beside the search that found its verdict."""

import time

import pytest
from benchmarks.timing import paired

from oracles.fischer import Fischer
from pylucid import Case, Dimension, LucidError, Model, certify, happened, initially, verify


def test_fischers_protocol_is_certified_and_verified():
    Fischer(2).verdict()  # loads the engine
    verdict = Fischer(6).verdict()
    unsearched = [Fischer(6) for _ in range(3)]
    proof, search, ratio = paired(
        lambda: verify(certify(verdict)), lambda: unsearched.pop().verdict(), rounds=3
    )
    print(f"\nFischer 6: proof {proof:.2f} s, search {search:.2f} s, ratio {ratio:.1f} (target 20)")
    assert ratio < 20


def test_a_closed_set_past_the_limit_is_refused_soon():
    a, b = Dimension("a", range(700)), Dimension("b", range(700))
    up = Dimension("up", [0, 1])
    model = Model([a, b], up, {a: (a.tag + up.tag) % 699, b: (b.tag + 1 - up.tag) % 699})
    start = time.perf_counter()
    verdict = Case(model, [initially({a: 0, b: 0})]).test(happened({a: 699}))
    searched = time.perf_counter()
    with pytest.raises(LucidError, match="more than 250,000 product states"):
        certify(verdict)
    search, refusal = searched - start, time.perf_counter() - searched
    print(f"\nrefusal {refusal:.2f} s, search {search:.2f} s, ratio {refusal / search:.1f}")
    assert refusal < 10 * search
