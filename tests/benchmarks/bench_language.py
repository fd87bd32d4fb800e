"""The language beside the Python that one would write by hand, at one and at ten times the size."""

import random
import sys
import threading
from functools import cache
from itertools import count, islice
from math import inf

import numpy as np
import pytest
from benchmarks.timing import compare, paired, peak_megabytes

from pylucid import TIME, Dimension, Var, fby, function, if_, lift, limits, stream


def congruential(size):
    def ours():
        x = Var("x")
        x.define(fby(1, (31 * x + 7) % 1009))
        return (x @ size).eval()

    def by_hand():
        x = 1
        for _ in range(size):
            x = (31 * x + 7) % 1009
        return x

    return ours, by_hand


def filtered_sum(size):
    def ours():
        n, total = Var("n"), Var("total")
        n.define(fby(0, n + 1))
        thirds = n.wvr(n % 3 == 0)
        total.define(thirds.fby((total + thirds.next()) % 1009))
        return total.take(size)

    def sums(values):
        total = 0
        for value in values:
            total = (total + value) % 1009
            yield total

    return ours, lambda: list(islice(sums(n for n in count() if n % 3 == 0), size))


def sieve(size):
    def ours():
        @function
        def primes(s):
            return s.fby(primes(s.wvr(s % s.first() != 0)))

        return (primes(TIME.tag + 2) @ (size - 1)).eval()

    def without_multiples(numbers, prime):
        return (n for n in numbers if n % prime != 0)

    def by_hand():
        numbers = count(2)
        for _ in range(size):
            prime = next(numbers)
            numbers = without_multiples(numbers, prime)
        return prime

    return ours, with_deep_stack(by_hand)


def selection(size):
    floats = np.random.default_rng(0).random(size)

    def ours():
        x = stream(floats)
        return (x * 2.0 + 1.0).rwvr(x > 0.5).to_numpy()

    return ours, lambda: (floats * 2.0 + 1.0)[floats > 0.5][::-1]


def edit_distance(cells):
    size, letters = round(cells**0.5), random.Random(0)
    a, b = ("".join(letters.choices("acgt", k=size)) for _ in range(2))

    def ours():
        i, j, d = Dimension("i"), Dimension("j"), Var("d")
        differ = stream(a, dim=i).prev(dim=i) != stream(b, dim=j).prev(dim=j)
        up, left = d.prev(dim=i), d.prev(dim=j)
        best = lift(min)(up + 1, left + 1, up.prev(dim=j) + differ)
        d.define(if_(i.tag == 0, j.tag, if_(j.tag == 0, i.tag, best)))
        return d.eval({i: size, j: size})

    def by_hand():
        @cache
        def d(i, j):
            if i == 0 or j == 0:
                return i + j
            return min(d(i - 1, j) + 1, d(i, j - 1) + 1, d(i - 1, j - 1) + (a[i - 1] != b[j - 1]))

        distance = d(size, size)
        d.cache_clear()
        return distance

    return ours, with_deep_stack(by_hand)


def with_deep_stack(action):
    """The hand-written programs recurse as deep as their input is long."""

    def run():
        results, limit = [], sys.getrecursionlimit()
        sys.setrecursionlimit(100_000)
        stack = threading.stack_size(256 * 2**20)
        thread = threading.Thread(target=lambda: results.append(action()))
        thread.start()
        thread.join()
        threading.stack_size(stack)
        sys.setrecursionlimit(limit)
        return results[0]

    return run


BENCHMARKS = [
    (congruential, 10**6, 1.5),
    (filtered_sum, 10**5, 3),
    (sieve, 500, 20),
    (selection, 10**7, 1.5),
    (edit_distance, 500 * 500, 5),
]

NOISE = 1.25
"""How much a ratio may rise between two runs of the same program."""


@pytest.mark.parametrize(("programs", "size", "target"), BENCHMARKS)
def test_speed(programs, size, target):
    ours, theirs = programs(size)
    assert np.array_equal(ours(), theirs())
    compare(programs.__name__, ours, theirs, target)


@pytest.mark.parametrize(("programs", "size", "target"), BENCHMARKS)
def test_ten_times_the_size_grows_no_faster(programs, size, target):
    *_, ratio = paired(*programs(size))
    with limits(seconds=inf, megabytes=inf):
        name = f"{programs.__name__}, ten times"
        compare(name, *programs(10 * size), round(min(target, ratio * NOISE), 2), rounds=3)


def test_a_recurrence_runs_in_flat_memory():
    program = "from pylucid import *; x = Var('x'); x.define(fby(1, (31 * x + 7) % 1009)); "
    small, large = (peak_megabytes(f"{program}(x @ {size}).eval()") for size in (10**6, 10**7))
    print(f"\ncongruential: {small:.1f} MB at 10^6, {large:.1f} MB at 10^7")
    assert large < small + 3
