"""The printer case with n entries and n users, as equations."""

from functools import reduce
from operator import or_
from types import SimpleNamespace

from pylucid import Case, Dimension, Model, always, finally_, if_, initially, stream


def printer(n, **options):
    users = list("ABCDEFGH"[:n])
    jobs = ["empty", *users, *(f"{user}_deleted" for user in users)]
    entries = [Dimension(f"entry{number}", jobs) for number in range(1, n + 1)]
    act = Dimension("act", [*(f"add_{user}" for user in users), "take"])

    sender = stream([*users, "nobody"], dim=act)
    taking = act.tag == "take"
    adding = ~taking & ~reduce(or_, (entry.tag == sender for entry in entries))
    step = {}
    for entry in entries:
        waiting = entry.tag.isin(users)
        printed = entry.tag + "_deleted"
        step[entry] = if_(adding & ~waiting, sender, if_(taking & waiting, printed, entry.tag))
        adding, taking = adding & waiting, taking & ~waiting

    model = Model(entries, act, step)
    manufacturer = initially(dict.fromkeys(entries, "empty"), name="manufacturer")
    examiner = finally_(dict.fromkeys(entries, "B_deleted"), name="examiner")
    only_b = always(act.tag.isin(["add_B", "take"]), name="only B ever printed")
    case = Case(model, [manufacturer, examiner], **options)
    return SimpleNamespace(case=case, only_b=only_b, entries=entries, act=act)
