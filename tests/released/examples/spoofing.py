"""Who took the lease: the auditor's laptop, or a machine that copied its hardware address?

The evidence is made up. A DHCP server gave the laptop's address a lease, which was then misused.
The switch logged that address moving between ports, by a clock that runs about seven minutes fast.
A porter, sure of the time only to a quarter of an hour, saw the laptop carried out of the building.
"""

from datetime import UTC, datetime, timedelta
from math import inf

from pylucid import (
    ANY,
    Case,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    happened,
    if_,
    initially,
)

laptop = Dimension("laptop", ["in", "out"])
port = Dimension("port", ["desk", "lobby"])  # where the switch last saw the address
act = Dimension("act", ["carry out", "laptop pings", "laptop asks", "clone pings", "clone asks"])

from_laptop = act.tag.isin(["laptop pings", "laptop asks"])
from_clone = act.tag.isin(["clone pings", "clone asks"])
request = act.tag.isin(["laptop asks", "clone asks"])

network = Model(
    state=[laptop, port],
    event=act,
    step={
        laptop: if_(act.tag == "carry out", "out", laptop.tag),
        port: if_(from_laptop, "desk", if_(from_clone, "lobby", port.tag)),
    },
    allowed=from_clone | (laptop.tag == "in"),
)


def clock(hour, minute, *, fast_by=0, give_or_take=0):
    """What a clock showed, as the interval in which the true time lies."""
    true = datetime(2026, 3, 2, hour, minute, tzinfo=UTC) - timedelta(minutes=fast_by)
    return true - timedelta(minutes=give_or_take), true + timedelta(minutes=give_or_take)


def the_only(step, **details):
    """What a complete log says by recording something just once."""
    quiet = Observation(~step, 0, inf, name="nothing is logged")
    return [quiet, Observation(step, **details), quiet]


address_moves = (from_clone & (port.tag == "desk")) | (from_laptop & (port.tag == "lobby"))
leaves = Observation(
    {act: "carry out"}, time=clock(14, 0, give_or_take=15), name="the laptop leaves"
)

morning = initially({laptop: "in", port: "desk"}, name="inventory")
dhcp = ObservationSequence(the_only(request, time=clock(14, 10), name="a lease"), name="DHCP log")
switch = ObservationSequence(
    the_only(
        address_moves, time=clock(14, 12, fast_by=7, give_or_take=1), name="the address moves"
    ),
    name="switch log",
    weight=0.95,
)
porter = ObservationSequence([ANY, leaves, ANY], name="porter", weight=0.8)
case = Case(network, [morning, dhcp, switch, porter])

auditor = happened({act: "laptop asks"}, name="The laptop took the lease")
spoofed = happened({act: "clone asks"}, name="A clone took the lease")
absent = happened(request & (laptop.tag == "out"), name="The laptop had left by then")
claims = [auditor, spoofed, absent]


def test_the_address_had_moved_by_the_lease_though_the_stamps_say_after():
    assert case.test(auditor).status == "refuted"
    assert case.test(spoofed).status == "necessary"
    assert case.credibility(spoofed) == (0.95, 1)


def test_the_porter_is_too_vague_to_help():
    assert case.test(absent).status == "possible"
    assert Case(network, [morning, dhcp, porter]).test(auditor).status == "possible"
