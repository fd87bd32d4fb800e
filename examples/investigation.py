"""Who logged in as carol? Try: pylucid run examples/investigation.py

The log is real; the office around it is made up. Someone at the lab's machine got carol's password
right at the sixth try. The door's badge reader has her leaving at 12:12, but its clock may be off
by five minutes either way. Alice says that nobody else uses her desk.
"""

from datetime import UTC, datetime, timedelta
from pathlib import Path

from pylucid import (
    ANY,
    Case,
    Clock,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    check,
    happened,
    never,
    on,
    testimony,
)
from pylucid.models import sshd

LOGS = Path(__file__).parent / "logs"
DESK, LAB = "127.0.0.10", "127.0.0.66"
FIVE = timedelta(minutes=5)


def at(hour, minute):
    return datetime(2026, 12, 21, hour, minute, tzinfo=UTC)


# The log alone says which account was used, when and from where. It cannot say by whom.
result = check(sshd, LOGS / "auth.log")
[at_desk] = result.select(user="alice", address=DESK).logins
[in_lab] = result.select(user="carol", address=LAB).logins

# The office: who is inside, and what each can do there.
PEOPLE = ["alice", "carol", "dave"]
who, act = Dimension("who", PEOPLE), Dimension("act", ["in", "out", "desk login", "lab login"])
inside = {name: Dimension(f"{name} inside", bool) for name in PEOPLE}
logs_in = act.tag.isin(["desk login", "lab login"])


def rules_for(name):
    is_inside = inside[name]
    return [
        on({who: name, act: "in"}, needs=~is_inside.tag, then={is_inside: True}),
        on({who: name, act: "out"}, needs=is_inside.tag, then={is_inside: False}),
        on(
            logs_in & (who.tag == name),
            needs=is_inside.tag,
            name=f"{name.title()} must be in the office to use its machines.",
        ),
    ]


office = Model(list(inside.values()), [who, act], [r for name in PEOPLE for r in rules_for(name)])


def seen(login, what):
    return Observation({act: what}, time=login.time, record=login.citation)


log = ObservationSequence(
    [ANY, seen(at_desk, "desk login"), ANY, seen(in_lab, "lab login"), ANY], name="auth.log"
)
reader = Clock("reader", ahead=(-FIVE, FIVE))
badges = testimony(
    LOGS / "badges.csv",
    {who: "name", act: "direction"},
    time="when",
    complete=~logs_in,
    during=(at(11, 0), at(13, 0)),
    clock=reader,
    name="badge reader",
)
statement = never((act.tag == "desk login") & (who.tag != "alice"), name="Alice's statement")
case = Case(office, [log, badges, statement])


def typed_by(person, name):
    return happened((act.tag == "lab login") & person, time=in_lab.time, name=name)


herself = typed_by(who.tag == "carol", "Carol logged in herself")
another = typed_by(who.tag != "carol", "Someone else logged in as carol")
dave = typed_by(who.tag == "dave", "Dave logged in as carol")
claims = [another, dave, herself]


def test_the_log_shows_the_login_from_the_lab_and_no_other():
    carol, accepted = result.select(user="carol"), {sshd.event: "accepted"}
    assert not result.findings
    assert carol.test(happened(accepted, time=(at(12, 14), at(12, 15)))).must
    assert carol.test(happened(accepted, time=(at(12, 3), at(12, 14)))).cannot


def test_alices_login_shows_that_the_reader_is_over_two_minutes_fast():
    least, most = case.clock_bounds(reader)
    assert (least.seconds, most) == (137, FIVE)


def test_so_carol_had_left_and_someone_else_used_her_account():
    assert case.test(herself).cannot
    assert case.test(another).must


def test_it_may_have_been_dave_but_alice_was_there_too():
    verdict = case.test(dave)
    assert verdict.may
    assert not verdict.must


def test_without_alices_statement_it_may_have_been_carol():
    assert Case(office, [log, badges]).test(herself).may


def test_had_carol_said_that_it_was_her_the_evidence_would_clash():
    verdict = Case(office, [*case.evidence, herself]).explain()
    assert verdict.status == "inconsistent"
