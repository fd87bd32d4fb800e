"""The two small models behind each comparison of sources, so that its finding can be certified."""

from pylucid import Case, Dimension, Model, Verdict, finally_, happened, initially, never, on


def lacking(record: str, counterpart: str, rule: str, having: str, without: str) -> Verdict:
    """`refuted`: that a source can be without the counterpart of a record which another has."""
    written = Dimension("counterpart_written", [False, True])
    event = Dimension("event", [counterpart, record])
    rules = [
        on({event: counterpart}, then={written: True}),
        on({event: record}, needs=written.tag, name=rule),
    ]
    evidence = [
        initially({written: False}, name="the time in which the counterpart is due"),
        happened({event: record}, name=having),
    ]
    claim = never({event: counterpart}, name=f"{without} is complete")
    return Case(Model(state=[written], event=event, step=rules), evidence).test(claim)


def differing(what: str, rule: str, first: tuple[str, str], second: tuple[str, str]) -> Verdict:
    """`refuted`: the second source's value for something that stays as the first gives it."""
    (one, value), (other, claimed) = first, second
    held, event = Dimension(what, [value, claimed]), Dimension("event", ["time passes"])
    stays = on({event: "time passes"}, then={held: held.tag}, name=rule)
    case = Case(
        Model(state=[held], event=event, step=[stays]), [initially({held: value}, name=one)]
    )
    return case.test(finally_({held: claimed}, name=other))
