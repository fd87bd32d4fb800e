"""An alibi: can the clerk have been at the shop when its till was robbed, at 14:05?

The evidence is made up. The office's badge reader logged the clerk at 13:40 and at 14:28, but its
clock may be off by five minutes either way. The trip between office and shop takes 25 minutes.
"""

from datetime import UTC, datetime, timedelta

from pylucid import (
    ANY,
    Case,
    Clock,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    happened,
    never,
    on,
    since,
)

MINUTE = timedelta(minutes=1)

place = Dimension("place", ["office", "road", "shop"])
act = Dimension("act", ["badge", "leave", "reach office", "reach shop"])
arrives = act.tag.isin(["reach office", "reach shop"])

RULES = [
    on({act: "badge"}, needs={place: "office"}, name="The reader is in the office."),
    on({act: "leave"}, needs=place.tag != "road", then={place: "road"}),
    on(arrives, needs={place: "road"}),
    on(arrives, needs=since({act: "leave"}) >= 25 * MINUTE, name="The trip takes 25 minutes."),
    on({act: "reach office"}, then={place: "office"}),
    on({act: "reach shop"}, then={place: "shop"}),
]
town = Model(state=[place], event=act, step=RULES)


def at(hour, minute):
    return datetime(2026, 3, 2, hour, minute, tzinfo=UTC)


def badges(first, second, clock=None):
    seen = [Observation({act: "badge"}, time=time) for time in (first, second)]
    return ObservationSequence([ANY, seen[0], ANY, seen[1], ANY], name="badge log", clock=clock)


reader = Clock("reader", ahead=(-5 * MINUTE, 5 * MINUTE))
log = badges(at(13, 40), at(14, 28), reader)
case = Case(town, [log])

robbery = happened({place: "shop"}, time=at(14, 5), name="The clerk was at the shop at 14:05")
errand = happened({place: "shop"}, time=at(13, 18), name="The clerk was at the shop at 13:18")
alibi = never(
    {place: "shop"},
    time=(at(13, 30), at(14, 45)),
    name="The clerk was not at the shop from 13:30 to 14:45",
)
claims = [robbery, errand, alibi]


def test_48_minutes_are_too_few_however_far_the_clock_is_off():
    verdict = case.test(robbery)
    assert verdict.cannot
    assert "The trip takes 25 minutes." in [rule.name for rule in verdict.rules]
    assert case.test(alibi).must


def test_two_readings_that_are_each_off_on_their_own_would_leave_time():
    loose = badges((at(13, 35), at(13, 45)), (at(14, 23), at(14, 33)))
    assert Case(town, [loose]).test(robbery).may


def test_a_sighting_at_the_shop_would_show_how_far_the_clock_is_off():
    later = badges(at(13, 40), at(14, 32), reader)
    assert Case(town, [later, robbery]).clock_bounds(reader) == (0 * MINUTE, 2 * MINUTE)
