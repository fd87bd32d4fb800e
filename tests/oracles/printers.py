"""The printer case with n entries and n users, as equations or as rules."""

from functools import reduce
from operator import or_
from types import SimpleNamespace

from pylucid import Case, Dimension, Model, always, finally_, if_, initially, on, stream


def equations(users, entries, act):
    sender = stream([*users, "nobody"], dim=act)
    taking = act.tag == "take"
    adding = ~taking & ~reduce(or_, (entry.tag == sender for entry in entries))
    step = {}
    for entry in entries:
        waiting = entry.tag.isin(users)
        printed = entry.tag + "_deleted"
        step[entry] = if_(adding & ~waiting, sender, if_(taking & waiting, printed, entry.tag))
        adding, taking = adding & waiting, taking & ~waiting
    return step


def rules(users, entries, act):
    sender = stream([*users, "nobody"], dim=act)
    taking = act.tag == "take"
    adding = ~taking & ~reduce(or_, (entry.tag == sender for entry in entries))
    for entry in entries:
        waiting = entry.tag.isin(users)
        yield on(adding & ~waiting, then={entry: sender})
        yield on(taking & waiting, then={entry: entry.tag + "_deleted"})
        adding, taking = adding & waiting, taking & ~waiting


def rules_for_each_user(users, entries, act):
    for user in users:
        adding = (act.tag == f"add_{user}") & ~reduce(or_, (e.tag == user for e in entries))
        taking = act.tag == "take"
        for entry in entries:
            waiting = entry.tag.isin(users)
            yield on(adding & ~waiting, then={entry: user})
            yield on(taking & (entry.tag == user), then={entry: f"{user}_deleted"})
            adding, taking = adding & waiting, taking & ~waiting


FORMS = {"equations": equations, "rules": rules, "rules for each user": rules_for_each_user}


def printer(n, form="equations", **options):
    users = list("ABCDEFGH"[:n])
    jobs = ["empty", *users, *(f"{user}_deleted" for user in users)]
    entries = [Dimension(f"entry{number}", jobs) for number in range(1, n + 1)]
    act = Dimension("act", [*(f"add_{user}" for user in users), "take"])

    model = Model(entries, act, FORMS[form](users, entries, act))
    manufacturer = initially(dict.fromkeys(entries, "empty"), name="manufacturer")
    examiner = finally_(dict.fromkeys(entries, "B_deleted"), name="examiner")
    only_b = always(act.tag.isin(["add_B", "take"]), name="only B ever printed")
    case = Case(model, [manufacturer, examiner], **options)
    return SimpleNamespace(case=case, only_b=only_b, entries=entries, act=act)
