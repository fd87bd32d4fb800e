"""Stories as the JSON of a certificate, with terms and amounts of time still to be numbered."""

from functools import reduce
from math import isinf

from pylucid.forensic import Observation, ObservationSequence
from pylucid.forensic.observations import Citation
from pylucid.proofs.checker.shapes import MAX_TEXT
from pylucid.proofs.checker.terms import Term
from pylucid.proofs.ticks import reading
from pylucid.proofs.translation import Translator
from pylucid.reconstruction.questions.periods import Period
from pylucid.reconstruction.questions.question import Stretch, Told
from pylucid.reconstruction.questions.tables import Table


def story_json(
    name: str, story: ObservationSequence, told: Told, translate: Translator
) -> dict[str, object]:
    if isinstance(told, Table):
        observations, clock = _table(story, told, translate), told.clock
    else:
        observations = [_stretch(*pair, translate) for pair in zip(story, told, strict=True)]
        clock = next((period.clock for stretch in told for period in stretch.times), None)
    on_clock = {} if clock is None else {"clock": translate.clock(clock)}
    return {"name": name, **on_clock, "observations": observations}


def has_cut(told: Told) -> bool:
    """The checker tries every way to cut a story that has times or rows."""
    if isinstance(told, Table):
        return not told.groups
    return not any(stretch.times and not stretch.throughout for stretch in told)


def record_json(record: Citation) -> dict[str, object]:
    return record._replace(text=record.text[:MAX_TEXT])._asdict()


def _stretch(seen: Observation, stretch: Stretch, translate: Translator) -> dict[str, object]:
    length = {
        "min": stretch.least,
        "opt": None if stretch.most is None else stretch.most - stretch.least,
    }
    if stretch.throughout:
        return {"property": _throughout(stretch, translate), **length, **_when(seen, None, False)}
    [period] = stretch.times or [None]
    when = _when(seen, period, stretch.on_event and period is not None)
    return {"property": translate.property(stretch.property.node), **length, **when}


def _when(seen: Observation, period: Period | None, on_event: bool) -> dict[str, object]:
    said: dict[str, object] = {"time": period and [reading(end) for end in period[1:]]}
    if on_event:
        said["on_event"] = True
    if seen.record:
        said["record"] = record_json(seen.record)
    return said


def _throughout(stretch: Stretch, translate: Translator) -> Term:
    """The property holds, or else the step does not touch the period."""
    [period] = stretch.times
    ways = [translate(stretch.property.node)]
    if stretch.on_event:
        ways.append(translate.apply("not", _happens_in(period, translate)))
    else:
        if not isinf(period.earliest):
            ways.append(translate.reading(period.too_early))
        if not isinf(period.latest):
            before = translate.reading(period.in_time, offset=-1)
            is_over = translate.apply("==", before, translate.constant(False))
            ways.append(translate.apply("holds", is_over))
    return reduce(lambda a, b: translate.apply("or", a, b), ways)


def _happens_in(period: Period, translate: Translator) -> Term:
    """The step has an event, and that is within the period."""
    ends = ((period.too_early, False), (period.in_time, True))
    tests = [
        translate.apply("==", translate.reading(limit), translate.constant(wanted))
        for limit, wanted in ends
        if not isinf(limit.bound)
    ]
    return reduce(lambda a, b: translate.apply("and", a, b), tests or [translate.has_event()])


def _table(story: ObservationSequence, table: Table, translate: Translator) -> list[object]:
    def gap(position: int) -> Term:
        if (barred := table.barred_at(position)) is None:
            return translate.constant(True)
        inside = _happens_in(table.during or Period(None), translate)
        if not barred.is_true:
            inside = translate.apply("and", inside, translate(barred.node))
        return translate.apply("not", inside)

    def row(number: int) -> dict[str, object]:
        formula, on_event = table.kinds[table.rows[number]]
        period = table.period(number) if table.has_times else None
        when = _when(story[number], period, on_event)
        return {"property": translate.property(formula.node), **when}

    groups = [
        {
            "before": gap(2 * group),
            "between": gap(2 * group + 1),
            "rows": list(map(row, range(*table.starts[group : group + 2]))),
        }
        for group in range(table.groups)
    ]
    return [*groups, {"property": gap(2 * table.groups), "min": 0, "opt": None, "time": None}]
