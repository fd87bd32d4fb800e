"""Beliefs against the py_dempster_shafer package, on witnesses to a state that never changes."""

import pickle
import random
from math import log

import pytest

from pylucid import Case, Dimension, Model, finally_

culprit = Dimension("culprit", list("abcdef"))
model = Model([culprit], Dimension("act", ["wait"]), {})


@pytest.mark.parametrize(
    ("seed", "witnesses"), [(seed, 1 + seed % 6) for seed in range(20)] + [(20, 16)]
)
def test_it_is_dempsters_rule(seed, witnesses):
    pyds = pytest.importorskip("pyds")
    rng = random.Random(seed)
    says = [
        (rng.sample(culprit.tags, rng.randint(1, 4)), rng.randint(1, 99) / 100)
        for _ in range(witnesses)
    ]
    suspects = rng.sample(culprit.tags, 3)

    joint = pyds.MassFunction({culprit.tags: 1})
    for named, weight in says:
        mass = pyds.MassFunction({tuple(named): weight, culprit.tags: 1 - weight})
        joint = joint.combine_conjunctive(mass, normalization=False)
    conflict, joint = joint[frozenset()], joint.normalize()

    evidence = [finally_(culprit.tag.isin(named), weight=weight) for named, weight in says]
    found = Case(model, evidence).credibility(finally_(culprit.tag.isin(suspects)))
    assert found == pytest.approx((joint.bel(suspects), joint.pl(suspects)))
    assert found.conflict == pytest.approx(conflict)
    assert found.weight_of_conflict == pytest.approx(-log(1 - conflict))


def test_status_ignores_weights_and_the_result_pickles():
    case = Case(model, [finally_({culprit: name}, weight=0.5) for name in "ab"])
    claim = finally_({culprit: "a"})
    assert case.test(claim).status == "inconsistent"
    again = pickle.loads(pickle.dumps(case.credibility(claim)))
    assert (*again, again.conflict) == (1 / 3, 2 / 3, 0.25)
