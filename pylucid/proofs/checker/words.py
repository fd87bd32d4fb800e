"""A certificate in words. All of them come from the data that is checked; names are only labels."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from pylucid.proofs.checker.contents import Certificate, Frame, Model, Observation, Statement, Story
from pylucid.proofs.checker.terms import ARITY, Marker, Term, Value, parts

SHOWN_ROWS = 50

_PROVED = {
    "necessary": "Some run of the model explains the evidence, and every run that does, of any"
    " length, explains the claim.",
    "possible": "Some run of the model explains the evidence and the claim, and another explains"
    " the evidence but not the claim.",
    "refuted": "Some run of the model explains the evidence, but no run, of any length, explains"
    " the evidence and the claim.",
    "inconsistent": "No run of the model, of any length, explains the evidence.",
}
_CONSISTENT = "Some run of the model explains the evidence. There is no claim."
_RESERVED = {*ARITY, "then", "else", "true", "false", "none", "bod", "eod", "prev", "next"}


def words(certificate: Certificate, sha256: str) -> str:
    statement = certificate.statement
    model, claim, status = statement.model, statement.claim, statement.status
    stories = [*statement.evidence, *([claim] if claim else [])]
    properties = [seen.property for story in stories for seen in story.observations]
    notation = Notation(model, [model.allowed, *model.rules, *properties])
    meaning = _CONSISTENT if (status, claim) == ("necessary", None) else _PROVED[status]
    sections = {
        "The claim": _story(claim, statement, notation) if claim else [],
        "The evidence": [
            line for story in statement.evidence for line in _story(story, statement, notation)
        ]
        or ["none"],
        "The model": list(_model(model, notation)),
        "Where": notation.definitions,
        "The proof": list(_proof(certificate)),
    }
    lines = [f"Verified: {status}. {meaning}"]
    for title, section in sections.items():
        lines += ["", title, *(f"  {line}" for line in section)] if section else []
    lines += ["", "Names are labels: the proof is about the rules and observations as stated here."]
    return "\n".join([*lines, f"SHA-256 of the contents: {sha256}"])


def _model(model: Model, notation: "Notation") -> Iterator[str]:
    for role, dimensions in (("state", model.state), ("event", model.event)):
        for name, tags in dimensions:
            numbers = [tag for tag in tags if type(tag) is int]
            counts = len(numbers) == len(tags) > 3 and all(b - a == 1 for a, b in pairwise(numbers))
            listing = f"{tags[0]} to {tags[-1]}" if counts else ", ".join(map(_value, tags))
            yield f"{role} {_name(name)}: {listing}"
    if (model.allowed.kind, model.allowed.value) != ("value", True):
        yield f"an event can happen only where {notation[model.allowed]}"
    for dimension, rule in zip(model.state, model.rules, strict=True):
        yield f"next {_name(dimension.name)} = {notation[rule]}"


def _story(story: Story, statement: Statement, notation: "Notation") -> list[str]:
    lines = [f"{story.name!r}:"]
    for number, seen in enumerate(story.observations, 1):
        anything = (seen.property.kind, seen.property.value) == ("value", True)
        line = f"  {number}. {'anything' if anything else notation[seen.property]}, {_length(seen)}"
        if seen.period:
            earliest, latest = (statement.times[end] for end in seen.period)
            exact = earliest == latest
            line += f", beginning {'at' if exact else f'between {earliest} and'} {latest}"
        lines.append(line)
    return lines


def _length(seen: Observation) -> str:
    if seen.most is None:
        return f"for {seen.least} or more steps" if seen.least else "for any number of steps"
    if seen.most == seen.least:
        return f"for {_counted(seen.least, 'step')}"
    return f"for {seen.least} to {seen.most} steps"


def _proof(certificate: Certificate) -> Iterator[str]:
    model = certificate.statement.model
    for number, (steps, _) in enumerate(certificate.runs, 1):
        yield f"run {number}, of {_counted(len(steps) - 1, 'event')}:"
        yield from (f"  {step_words(model, step)}" for step in steps[:SHOWN_ROWS])
        yield from _more(len(steps), "step")
    if certificate.closed:
        yield f"a closed set of {_counted(len(certificate.closed), 'product state')}"
    elif not certificate.runs or certificate.statement.status == "refuted":
        yield "an empty closed set: the stories' openings leave no state to start in"


def step_words(model: Model, step: Frame | None) -> str:
    if step is None or isinstance(step, Marker):
        return "the end of the run"
    named = zip(model.state + model.event, step, strict=False)
    pairs = [f"{_name(d.name)[:80]}:{_value(tag)[:80]}" for d, tag in islice(named, 20)]
    return f"[{', '.join(pairs)}{', ...' * (len(step) > 20)}]"


class Notation:
    """The text of terms. A long one gets a number, so that the whole stays linear in size."""

    def __init__(self, model: Model, roots: Sequence[Term]) -> None:
        self._names = [_name(dimension.name) for dimension in model.state + model.event]
        self._texts: dict[Term, str] = {}
        self._numbered: dict[Term, str] = {}
        self.definitions: list[str] = []
        terms = parts(roots)
        uses = Counter([*roots, *(operand for term in terms for operand in term.operands)])
        for term in terms:
            text = self._texts[term] = self._text(term)
            if term.kind == "table" or len(text) > (60 if uses[term] > 1 else 200):
                self._numbered[term] = f"#{len(self._numbered) + 1}"
                self.definitions += [f"{self[term]} = {text}", *_rows(term)]

    def __getitem__(self, term: Term) -> str:
        return self._numbered.get(term) or self._texts[term]

    def _text(self, term: Term) -> str:
        inner = [self._operand(operand, term) for operand in term.operands]
        match term.kind:
            case "value":
                return _value(term.value)
            case "tag":
                name, offset = self._names[term.look[0]], term.look[1]
                steps = f", {abs(offset)}" * (abs(offset) > 1)
                return f"{'next' if offset > 0 else 'prev'}({name}{steps})" if offset else name
            case "table":
                return f"the table {term.label!r} of ({', '.join(inner)})"
            case "if":
                return "if {} then {} else {}".format(*inner)
        if len(inner) == 1:
            return f"{term.kind}({self[term.operands[0]]})"
        return f" {term.kind} ".join(inner)

    def _operand(self, operand: Term, of: Term) -> str:
        is_atom = operand in self._numbered or ARITY.get(operand.kind, 0) < 2
        comparison = operand.kind in ("==", "!=", "<", "<=", ">", ">=")
        if of.kind == "if":
            bare = operand.kind != "if" or operand not in of.operands[:2]
        else:
            bare = of.kind in ("and", "or") and (comparison or operand.kind == of.kind)
        return self[operand] if is_atom or bare else f"({self[operand]})"


def _rows(table: Term) -> Iterator[str]:
    for tags, value in islice(table.rows.items(), SHOWN_ROWS):
        yield f"  ({', '.join(map(_value, tags))}) gives {_value(value)}"
    yield from _more(len(table.rows), "row")


def _more(total: int, noun: str) -> list[str]:
    return [f"  and {_counted(total - SHOWN_ROWS, noun)} more, in the file"] * (total > SHOWN_ROWS)


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _value(value: Value) -> str:
    if isinstance(value, Marker):
        return value.value
    return repr(value) if isinstance(value, str) else str(value).lower()


def _name(name: str) -> str:
    plain = name.isidentifier() and name.isprintable() and name not in _RESERVED
    return name if plain else f"tag({name!r})"
