"""A model written as rules beside the same one as equations, and building large expressions."""

from math import inf

import pytest
from benchmarks.timing import compare

from oracles.printers import printer
from pylucid import Dimension, if_


def shortest(form):
    assert len(printer(6, form).case.explain().witness.events) == 42


@pytest.mark.parametrize(("form", "target"), [("rules", 1.1), ("rules for each user", inf)])
def test_the_printer_as_rules(form, target):
    """The first says what the equations say. The second has six times as many rules."""
    shortest(form)
    compare(
        f"printer 6 as {form}", lambda: shortest(form), lambda: shortest("equations"), target, 7
    )


def test_origins_are_found_in_linear_time():
    n = Dimension("n", range(30_000))

    def build(depth):
        following = n.tag
        for tag in range(depth):
            following = if_(following == tag, tag + 1, following)

    compare("20,000 compared choices beside 2,000", lambda: build(20_000), lambda: build(2_000), 12)
