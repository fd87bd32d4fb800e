"""What a verdict says, as the JSON of a certificate: the model, the stories and the claim."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.errors import LimitError
from pylucid.expressions.equations import TRUE
from pylucid.expressions.nodes import Node
from pylucid.forensic import Model, ObservationSequence, Rule, Verdict
from pylucid.forensic.observations import Citation
from pylucid.forensic.rules import Deadline
from pylucid.forensic.verdict import story_names
from pylucid.proofs.checker.contents import FORMAT
from pylucid.proofs.checker.terms import Marker, Term, Value, parts
from pylucid.proofs.stories import has_cut, record_json, story_json
from pylucid.proofs.ticks import Amount, Ticks
from pylucid.proofs.translation import MAX_ROWS, Translator
from pylucid.reconstruction.systems.formulas import Look
from pylucid.reconstruction.systems.system import System

MAX_TAGS = 500_000
MAX_FUNCTION_CELLS = 5_000_000
"""In the tables of a step function: one for each state dimension, with a column for each."""


def statement_json(
    verdict: Verdict, translate: Translator, records: Iterable[Citation]
) -> dict[str, Any]:
    """A certificate's statement, with terms and amounts of time where their numbers will stand."""
    model, names = verdict.case.model, story_names(verdict)
    told = {story: verdict.case.inquiry.story(story) for story in names}

    def stated(story: ObservationSequence) -> dict[str, object]:
        return story_json(names[story], story, told[story], translate)

    cited = {seen.record for story in names for seen in story}
    quoted = [record_json(record) for record in dict.fromkeys(records) if record not in cited]
    statement: dict[str, Any] = {
        "format": FORMAT,
        "status": str(verdict.status),
        "claim": None if verdict.claim is None else stated(verdict.claim),
        "evidence": list(map(stated, verdict.case.evidence)),
        **({"records": quoted} if quoted else {}),
        "model": _dimensions(model.system, translate) | _workings(model, translate),
    }
    if translate.timed or not all(map(has_cut, told.values())):
        ranges = ((dial.name, [Amount(dial.low), Amount(dial.high)]) for dial in translate.clocks)
        statement["time"] = {"clocks": [{"name": n, "ahead": ahead} for n, ahead in ranges]}
    return statement


def numbered(document: dict[str, Any], verdict: Verdict, translate: Translator) -> dict[str, Any]:
    """The document as plain JSON, with its terms listed and its times in ticks."""
    leaves = list(_leaves([document["model"], document, *translate.timed.values()]))
    terms = parts([leaf for leaf in leaves if isinstance(leaf, Term)])
    numbers = {term: number for number, term in enumerate(terms)}
    calendar = verdict.case.inquiry.translations.calendar(story_names(verdict))
    ticks = Ticks(calendar, [leaf for leaf in leaves if isinstance(leaf, Amount)])

    def plain(data: Any) -> Any:
        if isinstance(data, dict):
            return {key: plain(item) for key, item in data.items()}
        if isinstance(data, list):
            return list(map(plain, data))
        if isinstance(data, Amount):
            return ticks(data)
        return numbers[data] if isinstance(data, Term) else data

    dimensions = list(verdict.case.model.system.vocabulary.dimensions)
    listed = [
        plain(translate.timed[term])
        if term in translate.timed
        else _term(term, numbers, dimensions)
        for term in terms
    ]
    written = plain(document)
    if "time" in written:
        written["time"] = ticks.json() | written["time"]
    proof = written.pop("proof")
    return {**written, "terms": listed, "proof": proof}


def _leaves(data: object) -> Iterator[Term | Amount]:
    if isinstance(data, Term | Amount):
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _leaves(item)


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
        ends = {"deadline": True} if isinstance(rule, Deadline) else {}
        return {"name": rule.name, "when": when, "needs": needs, "then": then, **ends}

    rules = {}
    if system.function is not None and system.tests:
        # A table has no column for the time, so `allowed=` stays a term, and guards the tables.
        allowed, *following = _tabulated(system.under(system.function, TRUE, TRUE), translate)
        in_time = translate.property(system.allowed.node)
        allowed = translate.apply("if", in_time, allowed, translate.constant(False))
    elif system.function is not None:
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
