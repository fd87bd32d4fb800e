import itertools
import random

import pytest
from printer import case

from pylucid import (
    ANY,
    TIME,
    Case,
    ContextSet,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    bod,
    combine,
    eod,
    product,
    stream,
)

d = Dimension("d")


@pytest.mark.parametrize("dim", [TIME, d])
def test_streams_and_lists_agree_with_the_definition(dim):
    rng = random.Random(0)
    for _ in range(60):
        left, right = (rng.choices([1, "a", (2, 3), ()], k=rng.randint(0, 4)) for _ in "lr")
        expected = [(*x, y) if isinstance(x, tuple) else (x, y) for y in right for x in left]
        assert product(left, right) == list(product(iter(left), iter(right))) == expected
        joined = product(stream(left, dim=dim), stream(right, dim=dim), dim=dim)
        assert joined.to_list(dim=dim) == expected
        assert [joined.eval({dim: n}) for n in (-1, len(expected) + 1)] == [bod, eod]
        assert combine(stream(left, dim=dim), 7, dim=dim).to_list(dim=dim) == product(left, [7])


def test_endless_inputs_are_read_lazily():
    assert product(TIME.tag, "ab").take(2) == [(0, "a"), (1, "a")]
    assert product(stream("ab"), TIME.tag).take(3) == [("a", 0), ("b", 0), ("a", 1)]
    assert next(combine(itertools.count(), "e")) == (0, "e")
    assert list(itertools.islice(product([1], itertools.count()), 2)) == [(1, 0), (1, 1)]
    assert list(product([], itertools.count())) == []


def test_stories_gain_an_observation_and_keep_their_name():
    seen = Observation(True)
    [longer] = combine([ObservationSequence([ANY], name="guard", weight=0.5)], seen)
    assert (list(longer), longer.name, longer.weight) == ([ANY, seen], "guard", 0.5)


def test_context_sets():
    assert product(ContextSet([{d: 1}, {d: 2}]), "x") == [({d: 1}, "x"), ({d: 2}, "x")]


def test_bad_input():
    other = Case(Model(case.model.state, case.model.event, {}), [])
    with pytest.raises(LucidError, match="same model"):
        combine(case.explain().explanations, other.explain().explanations)
    with pytest.raises(LucidError, match="expected a stream, a sequence"):
        combine({1, 2}, 3)
