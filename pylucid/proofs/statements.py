"""What a verdict says, as the JSON of a certificate: the model, the stories and the claim."""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache
from math import isinf
from typing import Any

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.errors import LimitError, UnsupportedError
from pylucid.forensic import ObservationSequence, Verdict
from pylucid.forensic.verdict import story_names
from pylucid.proofs.checker.contents import FORMAT
from pylucid.proofs.checker.terms import Marker, Term, Value, parts
from pylucid.proofs.translation import MAX_ROWS, Translator
from pylucid.reconstruction.questions.question import Stretch
from pylucid.reconstruction.systems.formulas import Look
from pylucid.reconstruction.systems.system import System

MAX_TAGS = 500_000
MAX_FUNCTION_CELLS = 5_000_000
"""In the tables of a step function: one for each state dimension, with a column for each."""


def statement_json(verdict: Verdict, translate: Translator) -> dict[str, Any]:
    """All of a certificate but its proof and its digest."""
    system, names = verdict.case.model._system, story_names(verdict)
    state, event = system.states.dimensions, system.events.dimensions
    model = _dimensions(system, translate)
    allowed, *rules = _rules(system, translate)
    told = {story: verdict.case._inquiry.story(story) for story in names}
    formulas = dict.fromkeys(stretch.property for story in told.values() for stretch in story)
    properties = {formula: translate.property(formula.node) for formula in formulas}
    numbers = {term: n for n, term in enumerate(parts([allowed, *rules, *properties.values()]))}

    def story_json(story: ObservationSequence) -> dict[str, object]:
        observations = [_observation(s, numbers[properties[s.property]]) for s in told[story]]
        return {"name": names[story], "observations": observations}

    following = {d.name: numbers[rule] for d, rule in zip(state, rules, strict=True)}
    return {
        "format": FORMAT,
        "status": str(verdict.status),
        "claim": None if verdict.claim is None else story_json(verdict.claim),
        "evidence": list(map(story_json, verdict.case.evidence)),
        "model": {**model, "allowed": numbers[allowed], "next": following},
        "terms": [_term(term, numbers, state + event) for term in numbers],
    }


def _dimensions(system: System, translate: Translator) -> dict[str, object]:
    every = [*system.states.tags, *system.events.tags]
    if any(tags[MAX_TAGS:] for tags in every) or sum(map(len, every)) > MAX_TAGS:
        raise LimitError(f"the model's dimensions have more than {MAX_TAGS:,} tags in all")
    return {
        role: [
            {"name": dimension.name, "tags": list(map(translate.spell, tags))}
            for dimension, tags in zip(part.dimensions, part.tags, strict=True)
        ]
        for role, part in (("state", system.states), ("event", system.events))
    }


def _rules(system: System, translate: Translator) -> list[Term]:
    """Where an event is allowed, and then the next tag of each state dimension."""
    if system.function is not None:
        return _tabulated(system, translate)
    equations = system.equations
    return [
        translate.property(system.allowed.node),
        *(
            translate(equations[d].node) if d in equations else translate.tag(d)
            for d in system.states.dimensions
        ),
    ]


def _tabulated(system: System, translate: Translator) -> list[Term]:
    state, dimensions = system.states.dimensions, list(system.vocabulary.dimensions)
    steps = system.states.size * system.events.size
    if steps > MAX_ROWS or steps * len(state) * len(dimensions) > MAX_FUNCTION_CELLS:
        raise LimitError(
            "the model's step function can be certified only as tables, which would have more"
            f" than {MAX_ROWS:,} rows or {MAX_FUNCTION_CELLS:,} cells; write it as equations"
        )

    @cache
    def after(*tags: object) -> Context | None:
        step = trusted_context(zip(dimensions, tags, strict=True))
        return None if None in tags else system.psi(step)

    def next_tag(dimension: Dimension) -> Callable[..., object]:
        # Where the event cannot happen this raises, and so leaves no row.
        return lambda *tags: dict(after(*tags) or {})[dimension]

    looks = [Look(dimension, 0) for dimension in dimensions]
    tables = [translate.table("allowed", looks, lambda *tags: after(*tags) is not None)]
    tables += [translate.table(f"next {d}", looks, next_tag(d)) for d in state]
    return [table.term for table in tables]


def _observation(stretch: Stretch, property: int) -> dict[str, object]:
    return {
        "property": property,
        "min": stretch.least,
        "opt": None if stretch.most is None else stretch.most - stretch.least,
        "time": stretch.time and list(map(_instant, stretch.time)),
    }


def _instant(time: Any) -> object:
    if isinstance(time, datetime):
        if datetime.fromisoformat(time.isoformat()) == time:
            return time.isoformat()
    elif isinstance(time, float) and isinf(time):
        return str(float(time))
    elif int(time) == time and abs(time) < 2**63:
        return int(time)
    elif float(time) == time:
        return float(time)
    raise UnsupportedError(
        f"the time {time!r} is not exactly a whole number, a float or a datetime in microseconds"
    )


def _term(term: Term, numbers: dict[Term, int], dimensions: Sequence[Dimension]) -> list[object]:
    operands = [numbers[operand] for operand in term.operands]
    match term.kind:
        case "value":
            return ["value", _value(term.value)]
        case "tag":
            return ["tag", dimensions[term.look[0]].name, term.look[1]]
        case "table":
            rows = [list(map(_value, (*tags, value))) for tags, value in term.rows.items()]
            return ["table", term.label, operands, rows]
    return [term.kind, *operands]


def _value(value: Value) -> object:
    return {"marker": value.value} if isinstance(value, Marker) else value
