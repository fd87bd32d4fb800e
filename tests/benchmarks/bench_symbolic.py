"""The full-size blackmail case, beside the same formula written straight in Z3.

Each side starts from the texts of the two letters, and ends with every byte of every event.
"""

import pytest
from benchmarks.timing import compare, seconds
from blackmail_cluster import blackmail
from cluster import Blackmail

from pylucid import Case

z3 = pytest.importorskip("z3")

SIZE = 16_384
LETTER, THREAT = blackmail.letter, blackmail.threat


def straight(framed):
    """The events of a shortest run, by unrolling one more write until the evidence holds."""
    context = z3.Context()
    solver = z3.Solver(ctx=context)
    found = (LETTER + THREAT[len(LETTER) :]).ljust(SIZE, b"\0")
    disk = [z3.BitVec(f"byte{i}", 8, context) for i in range(SIZE)]
    length = z3.BitVec("length", 16, context)
    solver.add(length == 0, *(byte == 0 for byte in disk))
    letter = threat = threat_after_letter = z3.BoolVal(False, context)
    events = []
    while True:
        writing = z3.Bool(f"writing{len(events)}", context)
        count = z3.BitVec(f"count{len(events)}", 16, context)
        data = [z3.BitVec(f"data{len(events)}_{i}", 8, context) for i in range(SIZE)]
        events.append([writing, count, *data])
        solver.add(count >= 1, count <= SIZE)
        is_letter, is_threat = (
            z3.And(writing, count == len(text), *(a == b for a, b in zip(data, text, strict=False)))
            for text in (LETTER, THREAT)
        )
        threat_after_letter = z3.Or(threat_after_letter, z3.And(letter, is_threat))
        letter, threat = z3.Or(letter, is_letter), z3.Or(threat, is_threat)
        disk = [z3.If(z3.And(writing, count > i), data[i], disk[i]) for i in range(SIZE)]
        length = z3.If(writing, count, 0)

        solver.push()
        solver.add(letter, threat_after_letter if framed else threat, length == len(LETTER))
        solver.add(*(byte == value for byte, value in zip(disk, found, strict=True)))
        if solver.check() == z3.sat:
            model = solver.model()
            return [[model.eval(tag, True) for tag in event] for event in events]
        solver.pop()


def ours(framed):
    """From nothing: the model is built, and the run replayed, in the time."""
    story = Blackmail(SIZE)
    case = story.case
    if framed:
        case = Case(story.cluster.model, [*case.evidence, story.framed])
    return list(case.explain().witness.events)


@pytest.mark.parametrize(
    ("name", "framed", "events"),
    [("the shortest explanation", False, 2), ("the framing claim's witness", True, 3)],
)
def test_beside_z3(name, framed, events):
    def checked(search):
        assert len(search(framed)) == events

    compare(f"blackmail, {name}", lambda: checked(ours), lambda: checked(straight), 3, rounds=3)


@pytest.mark.parametrize(("claim", "status"), [("unused", "refuted"), ("framed", "possible")])
def test_status_for_all_lengths(claim, status):
    story, verdicts = Blackmail(SIZE), []
    evidence = [story.blank, story.disk] if claim == "unused" else story.case.evidence
    case = Case(story.cluster.model, evidence)
    taken = seconds(lambda: verdicts.append(case.test(getattr(story, claim))))
    print(f"\nblackmail, {getattr(story, claim).name}: {verdicts[0].status} in {taken:.1f} s")
    assert verdicts[0].status == status
