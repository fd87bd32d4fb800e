"""The cases behind the findings. In each, the claim is what a source says, and it is refuted."""

from functools import cache

from pylucid import Case, Dimension, Model, Verdict, happened, initially, never, on
from pylucid.models import linux


def of_silence(service: str, shown: str, needed: str, by: str, silent: str) -> Verdict:
    """One source shows a stage of a login, and another is silent on the stage that it records."""
    evidence = [linux.begun(service), happened(linux.STAGES[shown].tag, name=by)]
    claim = never(linux.STAGES[needed].tag, name=f"{silent} is whole, and has no such record")
    return Case(linux.model, evidence).test(claim)


@cache
def implies(service: str, shown: str, needed: str) -> bool:
    """Whether a record of the one stage means that there must be one of the other."""
    is_known = service in (linux.service.tags or ())
    return is_known and of_silence(service, shown, needed, "a record", "a source").cannot


def of_disagreement(field: str, said: tuple[str, str], by: tuple[str, str]) -> Verdict:
    """Two sources give one login another user, address or time."""
    value = Dimension(field, ["unknown yet", *(f"is {each}" for each in said)])
    event = Dimension("event", list(said))
    rules = [
        on(True, needs=value.tag == "unknown yet", name=f"A login has one {field}."),
        *(on({event: each}, then={value: f"is {each}"}) for each in said),
    ]
    first, second = (happened({event: x}, name=name) for x, name in zip(said, by, strict=True))
    start = initially({value: "unknown yet"}, name="one login")
    return Case(Model(state=[value], event=event, step=rules), [start, first]).test(second)


def of_hole(before: int, after: int, by: tuple[str, str], silent: str) -> Verdict:
    """A source numbers its records one by one, and has none between these two."""
    between = f"{before + 1} to {after - 1}"
    number = Dimension("number", [str(before), between, str(after)])
    event = Dimension("event", ["first of those between", "another", "the one after them"])
    rules = [
        on({event: name}, needs={number: now}, then={number: then}, name="Numbers go up by one.")
        for name, now, then in [
            ("first of those between", str(before), between),
            ("another", between, between),
            ("the one after them", between, str(after)),
        ]
    ]
    evidence = [
        initially({number: str(before)}, name=by[0]),
        happened({number: str(after)}, name=by[1]),
    ]
    claim = never({number: between}, name=f"{silent} is whole, and has no such record")
    return Case(Model(state=[number], event=event, step=rules), evidence).test(claim)
