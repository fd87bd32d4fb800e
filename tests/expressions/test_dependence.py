"""The free dimensions are no more than they need be. `test_paths` holds that they are enough."""

import pytest

from pylucid import TIME, Dimension, Var, fby, function, here
from pylucid.expressions.dependence import free_dimensions

d, e = Dimension("d"), Dimension("e")
outer = Dimension("outer", inner=[d, e])
grid = d.tag + e.tag
cyclic = Var("cyclic")
cyclic.define(fby(0, cyclic + d.tag))


@pytest.mark.parametrize(
    ("program", "free"),
    [
        (grid, {d, e}),
        (grid @ {d: 1}, {e}),
        (grid @ {d: TIME.tag, e: 0}, {TIME}),
        (grid.where(e), {d}),
        (grid.asa(grid > 3, dim=d), {e}),
        (cyclic, {TIME, d}),
        (cyclic.first(), {d}),
        (outer.d.tag @ {outer.e: 1}, {outer}),
        (function(lambda along: along.tag)(e), {e}),
        (here.first(), None),
        (Var("undefined"), None),
    ],
)
def test_free_dimensions(program, free):
    assert free_dimensions(program.node) == free
