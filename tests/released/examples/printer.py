"""The printer case, after Gladyshev: did Alice ever use the printer that she refuses to pay for?

Its directory has two entries. A new job takes the first entry with no waiting job, and a printed
job is marked deleted, but keeps its owner's name until the entry is used again.
"""

from pylucid import Case, Dimension, Model, exactly, finally_, happened, if_, initially, never

JOBS = ["empty", "A", "B", "A_deleted", "B_deleted"]
entry1, entry2 = Dimension("entry1", JOBS), Dimension("entry2", JOBS)
act = Dimension("act", ["add_A", "add_B", "take"])

# What the printer does.
sender = if_(act.tag == "add_A", "A", "B")
adding = (act.tag != "take") & (entry1.tag != sender) & (entry2.tag != sender)
taking = act.tag == "take"


def waiting(entry):
    return entry.tag.isin(["A", "B"])


def printed(entry):
    return if_(entry.tag == "A", "A_deleted", "B_deleted")


def after(entry, gets_new_job, is_up_next):
    return if_(adding & gets_new_job, sender, if_(taking & is_up_next, printed(entry), entry.tag))


printer = Model(
    state=[entry1, entry2],
    event=act,
    step={
        entry1: after(entry1, ~waiting(entry1), waiting(entry1)),
        entry2: after(
            entry2, waiting(entry1) & ~waiting(entry2), ~waiting(entry1) & waiting(entry2)
        ),
    },
)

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
    assert case.test(accusation).status == "necessary"
    assert case.test(denial).conflict == (manufacturer, examiner, denial)
