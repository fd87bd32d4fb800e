"""The printer case again, where nobody is taken entirely at their word."""

from printer import accusation, act, entry1, entry2, printer

from pylucid import Case, finally_, initially, never

manufacturer = initially({entry1: "empty", entry2: "empty"}, name="manufacturer", weight=0.99)
examiner = finally_({entry1: "B_deleted", entry2: "B_deleted"}, name="examiner", weight=0.9)
alice = never({act: "add_A"}, name="Alice", weight=0.6)

case = Case(printer, [manufacturer, examiner])
claims = [accusation]


def test_it_takes_both_sources_to_accuse_her():
    assert case.credibility(accusation) == (0.891, 1)


def test_her_denial_lowers_both_figures():
    belief, plausibility = Case(printer, [*case.evidence, alice]).credibility(accusation)
    assert (round(belief, 6), round(plausibility, 6)) == (0.765793, 0.859476)
