"""The printer case, after Gladyshev: did Alice ever use the printer that she refuses to pay for?

Its directory has two entries. A new job takes the first entry with no waiting job, and a printed
job is marked deleted, but keeps its owner's name until the entry is used again.
"""

from pylucid import Case, Dimension, Model, exactly, finally_, happened, if_, initially, never, on

JOBS = ["empty", "A", "B", "A_deleted", "B_deleted"]
entry1, entry2 = Dimension("entry1", JOBS), Dimension("entry2", JOBS)
act = Dimension("act", ["add_A", "add_B", "take"])

# What the printer does. It ignores a job whose sender has one waiting already.
sender = if_(act.tag == "add_A", "A", "B")
adding = (act.tag != "take") & (entry1.tag != sender) & (entry2.tag != sender)
taking = act.tag == "take"


def waiting(entry):
    return entry.tag.isin(["A", "B"])


def printed(entry):
    return if_(entry.tag == "A", "A_deleted", "B_deleted")


RULES = [
    on(
        adding & ~waiting(entry1),
        then={entry1: sender},
        name="A new job takes the first entry, unless a job is waiting there.",
    ),
    on(
        adding & waiting(entry1) & ~waiting(entry2),
        then={entry2: sender},
        name="Otherwise it takes the second, unless a job is waiting there too.",
    ),
    on(
        taking & waiting(entry1),
        then={entry1: printed(entry1)},
        name="The job in the first entry is printed first, and marked deleted.",
    ),
    on(
        taking & ~waiting(entry1) & waiting(entry2),
        then={entry2: printed(entry2)},
        name="If none is waiting there, the job in the second entry is.",
    ),
]
printer = Model(state=[entry1, entry2], event=act, step=RULES)

# What is known.
manufacturer = initially({entry1: "empty", entry2: "empty"}, name="manufacturer")
examiner = finally_({entry1: "B_deleted", entry2: "B_deleted"}, name="examiner")
case = Case(printer, [manufacturer, examiner])

# What is claimed.
denial = never({act: "add_A"}, name="Alice never printed")
accusation = happened({act: "add_A"}, name="Alice printed")
two_jobs = exactly(2, {act: "add_A"}, name="Alice sent two jobs")
bob_began = initially({act: "add_B"}, name="Bob sent the first job")
claims = [denial, accusation, two_jobs, bob_began]


def test_alice_must_have_printed():
    assert case.test(accusation).must
    assert case.test(denial).conflict == (manufacturer, examiner, denial)
