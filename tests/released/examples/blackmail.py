"""The blackmail case, after Gladyshev: a threat survives in the slack behind an unrelated letter.

The owner says that he was framed: someone put the threat there after he wrote the letter. The
file's last disk cluster is shrunk to two parts here; blackmail_cluster.py has every byte.
"""

from pylucid import (
    ANY,
    Case,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    before,
    exactly,
    finally_,
    if_,
    lift,
)

length = Dimension("length", [0, 1, 2])
left = Dimension("left", ["unrelated", "threat", "other"])
right = Dimension("right", ["threat", "other"])

# An event is what it writes: nothing (a delete), the left part, or both.
WRITES = [(), *((a,) for a in left.tags), *((a, b) for a in left.tags for b in right.tags)]
write = Dimension("write", WRITES)
size = lift(len)(write.tag)

cluster = Model(
    state=[length, left, right],
    event=write,
    step={
        length: size,
        left: if_(size >= 1, write.tag[0], left.tag),
        right: if_(size == 2, write.tag[1], right.tag),
    },
)

threat, letter = {write: ("threat", "threat")}, {write: ("unrelated",)}
threat_written = Observation(threat, name="the threat is written")
letter_received = Observation(True, min=0, opt=0, time=5, name="the letter arrives")

disk = finally_({length: 1, left: "unrelated", right: "threat"}, name="disk")
victim = ObservationSequence([ANY, threat_written, ANY], name="victim")
recipient = ObservationSequence(
    [ANY, Observation(letter), ANY, letter_received, ANY], name="recipient"
)
case = Case(cluster, [disk, victim, recipient])

framed = before(letter, threat, name="The owner was framed")
claims = [framed]


def test_the_disk_alone_leaves_the_question_open():
    assert case.test(framed).status == "possible"
    assert case.time_bounds(threat_written) == (None, None)


def test_a_letter_written_only_once_settles_it():
    stricter = Case(cluster, [*case.evidence, exactly(1, letter, name="one letter")])
    assert stricter.test(framed).status == "refuted"
    assert stricter.time_bounds(threat_written) == (None, 5)
