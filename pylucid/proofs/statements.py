"""What a verdict says, as the JSON of a certificate: the model, the stories and the claim."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.errors import LimitError, UnsupportedError
from pylucid.expressions.nodes import Node
from pylucid.forensic import Model, ObservationSequence, Rule, Verdict
from pylucid.forensic.verdict import story_names
from pylucid.proofs.checker.contents import FORMAT, Record
from pylucid.proofs.checker.shapes import MAX_TEXT
from pylucid.proofs.checker.terms import Marker, Term, Value, parts
from pylucid.proofs.translation import MAX_ROWS, Translator
from pylucid.reconstruction.questions.question import Stretch
from pylucid.reconstruction.systems.formulas import Look
from pylucid.reconstruction.systems.system import System

MAX_TAGS = 500_000
MAX_FUNCTION_CELLS = 5_000_000
"""In the tables of a step function: one for each state dimension, with a column for each."""


def statement_json(
    verdict: Verdict, translate: Translator, records: Iterable[Record]
) -> dict[str, Any]:
    """All of a certificate but its proof and its digest."""
    model, names = verdict.case.model, story_names(verdict)
    if any(observation.time is not None for story in names for observation in story):
        raise UnsupportedError("it has times")

    def story_json(story: ObservationSequence) -> dict[str, object]:
        told = verdict.case.inquiry.story(story)
        return {"name": names[story], "observations": [_observation(s, translate) for s in told]}

    stated = {
        "format": FORMAT,
        "status": str(verdict.status),
        "claim": None if verdict.claim is None else story_json(verdict.claim),
        "evidence": list(map(story_json, verdict.case.evidence)),
        "model": _dimensions(model.system, translate) | _workings(model, translate),
    }
    if quoted := [r._replace(text=r.text[:MAX_TEXT])._asdict() for r in dict.fromkeys(records)]:
        stated["records"] = quoted
    roots = [*_terms_in(stated["model"]), *_terms_in([stated["evidence"], stated["claim"]])]
    numbers = {term: number for number, term in enumerate(parts(roots))}
    dimensions = list(model.system.vocabulary.dimensions)
    return _plain(stated, numbers) | {"terms": [_term(t, numbers, dimensions) for t in numbers]}


def _terms_in(data: object) -> Iterator[Term]:
    if isinstance(data, Term):
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _terms_in(item)


def _plain(data: Any, numbers: dict[Term, int]) -> Any:
    if isinstance(data, dict):
        return {key: _plain(item, numbers) for key, item in data.items()}
    if isinstance(data, list):
        return [_plain(item, numbers) for item in data]
    return numbers[data] if isinstance(data, Term) else data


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


def _workings(model: Model, translate: Translator) -> dict[str, object]:
    """Where an event is allowed, the next tag of each state dimension, and the rules."""
    system, state = model.system, model.system.states.dimensions

    def condition(node: Node) -> Term:
        return translate(system.vocabulary.holds(system.flatten(node)))

    def rule_json(rule: Rule) -> dict[str, object]:
        then = {d.name: translate(system.flatten(tag.node)) for d, tag in rule.then.items()}
        when, needs = condition(rule.when.node), condition(rule.needs.node)
        return {"name": rule.name, "when": when, "needs": needs, "then": then}

    rules = {}
    if system.function is not None:
        allowed, *following = _tabulated(system, translate)
    elif model.rulebook is not None:
        allowed, following = condition(model.rulebook.besides), list(map(translate.tag, state))
        rules["rules"] = list(map(rule_json, model.rules))
    else:
        allowed, given = translate.property(system.allowed.node), system.equations
        following = [translate(given[d].node) if d in given else translate.tag(d) for d in state]
    names = (dimension.name for dimension in state)
    return {"allowed": allowed, "next": dict(zip(names, following, strict=True)), **rules}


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


def _observation(stretch: Stretch, translate: Translator) -> dict[str, object]:
    return {
        "property": translate.property(stretch.property.node),
        "min": stretch.least,
        "opt": None if stretch.most is None else stretch.most - stretch.least,
        "time": None,
    }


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
