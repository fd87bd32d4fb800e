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


n = Dimension("n", range(20_001))
USES = {
    "compared with a constant": lambda choice: choice == 0,
    "compared with a tag": lambda choice: n.tag == choice,
    "given as a tag": lambda choice: n.tag @ {n: choice},
}


@pytest.mark.parametrize("use", USES)
def test_origins_are_found_in_linear_time(use):
    """A choice grows by one constant at a time, and is checked for slips each time."""

    def build(depth):
        choice = n.tag
        for tag in range(depth):
            USES[use](choice := if_(n.tag == tag, tag + 1, choice))

    compare(f"20,000 choices {use}, beside 2,000", lambda: build(20_000), lambda: build(2_000), 12)
