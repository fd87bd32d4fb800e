"""A certificate in words. They come from the data that is checked, but for names and records."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from pylucid.proofs.checker.contents import (
    Certificate,
    Observation,
    Record,
    Rule,
    Statement,
    Story,
    Time,
)
from pylucid.proofs.checker.notation import (
    SHOWN_ROWS,
    Notation,
    clock_words,
    counted,
    duration_words,
    more,
    name_words,
    step_words,
    time_words,
    value_words,
)
from pylucid.proofs.checker.terms import Term

_PROVED = {
    "necessary": "Some {0} of the model explains the evidence, and every {0} that does, of any"
    " length, explains the claim.",
    "possible": "Some {0} of the model explains the evidence and the claim, and another explains"
    " the evidence but not the claim.",
    "refuted": "Some {0} of the model explains the evidence, but no {0}, of any length, explains"
    " the evidence and the claim.",
    "inconsistent": "No {0} of the model, of any length, explains the evidence.",
}
_CONSISTENT = "Some {0} of the model explains the evidence. There is no claim."
_ONLY_ORDER = (
    "This is format 1, whose times only gave an order to the observations. It proves nothing about"
    " when anything happened, and the same case may have another status today."
)
_QUOTED = (
    "Reading the quoted records is not part of the proof: whether they say what the evidence"
    " says, and what other records say, is for you to judge."
)
_LABELS = "Names are labels: the proof is about the rules and observations as stated here."


def words(certificate: Certificate, sha256: str) -> str:
    statement = certificate.statement
    claim, status, say = statement.claim, statement.status, _Speaker(statement)
    meaning = _CONSISTENT if (status, claim) == ("necessary", None) else _PROVED[status]
    records = statement.records
    sources = dict.fromkeys(
        f"{r.path!r}, SHA-256 {ascii(r.sha256)[1:-1] or 'not known'}" for r in records
    )
    sections = {
        "The claim": say.story(claim) if claim else [],
        "The evidence": [line for told in statement.evidence for line in say.story(told)]
        or ["none"],
        "The records": [_quotation(r) for r in statement.quoted if not r.is_whole_file],
        "The sources": sources,
        "The model": say.model(),
        "Where": say.term.definitions,
        "The proof": _proof(certificate),
    }
    lines = [f"Verified: {status}. {meaning.format('history' if statement.time else 'run')}"]
    lines += [_ONLY_ORDER] * bool(statement.order)
    for title, section in sections.items():
        indented = [f"  {line}" for line in section]
        lines += ["", title, *indented] if indented else []
    lines += ["", *[_QUOTED] * bool(records), _LABELS]
    return "\n".join([*lines, f"SHA-256 of the contents: {sha256}"])


class _Speaker:
    def __init__(self, statement: Statement) -> None:
        self._statement, self._time = statement, statement.time
        roots = [statement.otherwise.allowed, *statement.otherwise.equations]
        for rule in statement.rules:
            roots += [rule.when, rule.needs, *rule.changes.values()]
        roots += [term for story in statement.stories for term in story.properties]
        self.term = Notation(statement, roots)

    def model(self) -> Iterator[str]:
        model, rules = self._statement.otherwise, self._statement.rules
        for role, dimensions in (("state", model.state), ("event", model.event)):
            for name, tags in dimensions:
                numbers = [tag for tag in tags if type(tag) is int]
                rises = all(b - a == 1 for a, b in pairwise(numbers))
                is_range = rises and len(numbers) == len(tags) > 3
                listing = (
                    f"{tags[0]} to {tags[-1]}" if is_range else ", ".join(map(value_words, tags))
                )
                yield f"{role} {name_words(name)}: {listing}"
        time = self._time or Time()
        for name, *ends in time.clocks:
            low, high = (duration_words(time, end) for end in ends)
            yield f"clock {name!r}: ahead of true time by one amount from {low} to {high}"
        if not _is_true(model.allowed):
            yield f"an event can happen only where {self.term[model.allowed]}"
        for number, rule in enumerate(rules, 1):
            yield f"rule {number}{f', {rule.name!r}' * (rule.name is not None)}: {self._rule(rule)}"
        if any(rule.changes for rule in rules):
            yield "the first rule that sets a dimension decides it; where none does:"
        for dimension, equation in zip(model.state, model.equations, strict=True):
            yield f"next {name_words(dimension.name)} = {self.term[equation]}"

    def _rule(self, rule: Rule) -> str:
        said = [f"on {self.term[rule.when]}"]
        said += [f"needs {self.term[rule.needs]}"] * (not _is_true(rule.needs))
        for number, tag in rule.changes.items():
            name = self._statement.model.state[number].name
            said.append(f"next {name_words(name)} = {self.term[tag]}")
        return "; ".join(said + ["no run ends there"] * rule.is_deadline)

    def story(self, story: Story) -> Iterator[str]:
        clock = f", by {clock_words(self._time, story.zero)}" if self._time and story.zero else ""
        yield f"{story.name!r}{clock}:"
        for number, seen in enumerate(story.observations, 1):
            if isinstance(seen, Observation):
                yield from self._seen(f"  {number}. ", f", {_length(seen)}", seen)
                continue
            first = f"  {number}. {self._held(seen.before)}, for any number of steps; then"
            order = f", in any order and with {self._held(seen.between)} between them"
            yield f"{first}{order * (len(seen.rows) > 1)}:"
            for row in seen.rows:
                yield from self._seen(
                    f"     {'an event' if row.on_event else 'a state'} with ", "", row
                )

    def _held(self, property: Term) -> str:
        return "anything" if _is_true(property) else self.term[property]

    def _seen(self, opening: str, length: str, seen: Observation) -> Iterator[str]:
        line = f"{opening}{self._held(seen.property)}{length}"
        if seen.period and not self._time:
            line += f", beginning {self._period(*seen.period)}"
        elif seen.period and length:
            first = "its first event happens" if seen.on_event else "its first state holds"
            line += f"; {first} {self._period(*seen.period)}"
        elif seen.period:
            line += f", {self._period(*seen.period)}"
        yield line
        if seen.record:
            yield f"       quoting {_quotation(seen.record)}"

    def _period(self, *ends: float) -> str:
        earliest, latest = map(self._instant, ends)
        return f"at {latest}" if ends[0] == ends[1] else f"between {earliest} and {latest}"

    def _instant(self, end: float) -> str:
        if self._time is None:
            return str(self._statement.order[int(end)])
        return str(end) if end in (-inf, inf) else time_words(self._time, int(end))


def _quotation(record: Record) -> str:
    return f"{record.path!r}, line {record.line}: {record.text!r}"


def _is_true(term: Term) -> bool:
    return (term.kind, term.value) == ("value", True)


def _length(seen: Observation) -> str:
    if seen.most is None:
        return f"for {seen.least} or more steps" if seen.least else "for any number of steps"
    if seen.most == seen.least:
        return f"for {counted(seen.least, 'step')}"
    return f"for {seen.least} to {seen.most} steps"


def _proof(certificate: Certificate) -> Iterator[str]:
    model, time = certificate.statement.model, certificate.statement.time or Time()
    for number, run in enumerate(certificate.runs, 1):
        yield f"run {number}, of {counted(len(run.steps) - 1, 'event')}:"
        for index, step in enumerate(run.steps[:SHOWN_ROWS]):
            when = [f"at {time_words(time, t)}" for t in run.instants[index : index + 1]]
            yield " ".join([f"  {step_words(model, step)}", *when])
        yield from more(len(run.steps), "step")
        for clock, offset in zip(time.clocks, run.offsets, strict=True):
            yield f"  with the clock {clock.name!r} ahead by {duration_words(time, offset)}"
    if closed := certificate.closed:
        yield f"a closed set of {counted(len(closed), 'product state')}"
    elif not certificate.runs or certificate.statement.status == "refuted":
        yield "an empty closed set: the stories' openings leave no state to start in"
