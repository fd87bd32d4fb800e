"""From the JSON of format 1 to a certificate. Nothing in it is run, guessed at or passed over."""

import hashlib
import json
from collections.abc import Iterable
from datetime import datetime
from math import inf, isfinite
from typing import Any, TypeVar

from pylucid.errors import InputError, LimitError
from pylucid.proofs.checker.contents import (
    FORMAT,
    Certificate,
    CertificateError,
    Dimension,
    Frame,
    Member,
    Model,
    Observation,
    Position,
    Run,
    Statement,
    Story,
)
from pylucid.proofs.checker.terms import ARITY, BOD, EOD, MAX_NUMBER, Term, Value, Values, parts

T = TypeVar("T")

MAX_BYTES = 64 * 2**20
MAX_TERMS = 200_000
MAX_MEMBERS = 250_000
MAX_LOOK = 1000
MAX_TEXT = 10_000

_KEYS = ("format", "status", "terms", "model", "evidence", "claim", "proof", "sha256")


def document_of(text: str | bytes) -> dict[str, Any]:
    """The JSON object, if it says that it is a certificate of the format that is known here."""
    if len(text) > MAX_BYTES:
        raise LimitError(f"a certificate has at most {MAX_BYTES // 2**20} MiB")
    try:
        text = text.removeprefix("\ufeff") if isinstance(text, str) else text
        document = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise InputError(f"not a certificate: it cannot be read as JSON: {cause}") from None
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is not int or version < 1:
        raise InputError("not a certificate: it has no format number")
    if version > FORMAT:
        raise InputError(f"format {version} is newer than format {FORMAT}; upgrade pylucid")
    if missing := [key for key in _KEYS if key not in document]:
        raise InputError(f"not a certificate: it has no {missing[0]!r}")
    return dict(document)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("an object has the same key twice")
    return fields


def _integer(digits: str) -> int:
    if len(digits) > 25 or abs(number := int(digits)) > MAX_NUMBER:
        raise LimitError("a certificate's whole numbers are from -2**64 to 2**64")
    return number


def digest(document: dict[str, Any]) -> str:
    """Of all but the digest itself, however the file is laid out."""
    rest = {key: value for key, value in document.items() if key != "sha256"}
    canonical = json.dumps(rest, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


def certificate_of(document: dict[str, Any]) -> Certificate:
    statement = statement_of(document)
    runs, closed = _fields(document["proof"], "the proof", "runs", "closed")
    width = len(statement.model.state)
    sizes = width, width + len(statement.model.event)
    return Certificate(
        statement,
        tuple(_run(run, sizes[1]) for run in _of(list, runs, "the runs")),
        tuple(_member(m, *sizes) for m in _bounded(closed, "product states", MAX_MEMBERS)),
    )


def statement_of(document: dict[str, Any]) -> Statement:
    _, status, listed, model, evidence, claim, _, _ = _fields(document, "a certificate", *_KEYS)
    state, event, allowed, rules = _fields(model, "the model", "state", "event", "allowed", "next")
    state, event = _dimensions(state), _dimensions(event)
    numbers = {dimension.name: number for number, dimension in enumerate(state + event)}
    _require(len(numbers) == len(state + event), "two dimensions have the same name")
    terms: list[Term] = []
    for term in _bounded(listed, "terms", MAX_TERMS):
        terms.append(_term(term, terms, numbers))
    rules = _fields(rules, "the rules", *(dimension.name for dimension in state))
    allowed, *rules = (_earlier(rule, terms) for rule in (allowed, *rules))
    _require(not any(t.look[1] for t in parts([allowed, *rules])), "a rule looks at another step")
    told = [*_of(list, evidence, "the evidence"), *([] if claim is None else [claim])]
    stories, times = _stories(told, terms)
    return Statement(
        _of(str, status, "the status"),
        Model(state, event, allowed, tuple(rules)),
        stories[: len(evidence)],
        None if claim is None else stories[-1],
        times,
    )


def _dimensions(data: object) -> tuple[Dimension, ...]:
    dimensions = []
    for dimension in _of(list, data, "a model's dimensions"):
        name, tags = _fields(dimension, "a dimension", "name", "tags")
        tags = _values(tags)
        plain = all(isinstance(tag, int | str) for tag in tags)
        _require(plain and 0 < len(tags) == len(set(tags)), "tags must be distinct values")
        dimensions.append(Dimension(_of(str, name, "a dimension's name"), tags))
    _require(bool(dimensions), "a model needs a state dimension and an event dimension")
    return tuple(dimensions)


def _term(data: object, terms: list[Term], dimensions: dict[str, int]) -> Term:
    match data:
        case ["value", value]:
            return Term("value", value=_value(value))
        case ["tag", str(name), int(offset)] if name in dimensions and not isinstance(offset, bool):
            if abs(offset) > MAX_LOOK:
                raise LimitError(f"a certificate's properties look at most {MAX_LOOK:,} steps away")
            return Term("tag", look=(dimensions[name], offset))
        case ["table", str(label), list(columns), list(listed)]:
            tags = tuple(_earlier(column, terms) for column in columns)
            rows = {row[:-1]: row[-1] for row in (_values(row, len(tags) + 1) for row in listed)}
            _require(all(tag.kind == "tag" for tag in tags), "a table's columns must be tags")
            _require(len(set(tags)) == len(tags), "a table has the same column twice")
            _require(len(rows) == len(listed), "a table has two rows for the same tags")
            return Term("table", tags, rows=rows, label=label)
        case [str(kind), *operands] if ARITY.get(kind) == len(operands):
            return Term(kind, tuple(_earlier(operand, terms) for operand in operands))
    raise CertificateError(f"it is damaged: term {len(terms)} is of no known form")


def _earlier(data: object, terms: list[Term]) -> Term:
    _require(_count(data) < len(terms), f"term {data} is used before it is given")
    return terms[_count(data)]


def _stories(data: list[Any], terms: list[Term]) -> tuple[tuple[Story, ...], tuple[str, ...]]:
    told = []
    for story in data:
        name, listed = _fields(story, "a story", "name", "observations")
        _require(bool(_of(list, listed, "observations")), "a story has no observation")
        rows = [_fields(o, "an observation", "property", "min", "opt", "time") for o in listed]
        told.append((_of(str, name, "a story's name"), rows))
    try:
        times = sorted({end for _, rows in told for *_, time in rows for end in _period(time)})
    except TypeError:
        raise CertificateError("it is damaged: its times are not on one clock") from None
    ranks = {time: rank for rank, time in enumerate(times)}

    def observation(property: object, least: object, opt: object, time: object) -> Observation:
        most = None if opt is None else _count(least) + _count(opt)
        period = [ranks[end] for end in _period(time)]
        ends = (period[0], period[1]) if period else None
        _require(period == sorted(period), "an observation's time runs backwards")
        return Observation(_earlier(property, terms), _count(least), most, ends)

    stories = (Story(name, tuple(observation(*row) for row in rows)) for name, rows in told)
    return tuple(stories), tuple(map(str, times))


def _period(data: object) -> list[Any]:
    return [] if data is None else [_instant(end) for end in _sized(data, "a time", 2)]


def _instant(data: object) -> float | datetime:
    if isinstance(data, int | float) and not isinstance(data, bool) and isfinite(data):
        return data
    if data in ("-inf", "inf"):
        return inf if data == "inf" else -inf
    try:
        return datetime.fromisoformat(_of(str, data, "a time"))
    except ValueError:
        raise CertificateError("it is damaged: a time is neither a number nor a date") from None


def _run(data: object, width: int) -> Run:
    steps, cuts = _fields(data, "a run", "steps", "cuts")
    return Run(
        tuple(_values(step, width) for step in _of(list, steps, "a run's steps")),
        tuple(tuple(map(_count, _of(list, cut, "a cut"))) for cut in _of(list, cuts, "cuts")),
    )


def _member(data: object, state_width: int, step_width: int) -> Member:
    recent, state, position, denied = _sized(data, "a product state", 4)
    return Member(
        tuple(_frame(frame, step_width) for frame in _of(list, recent, "recent steps")),
        None if state is None else _values(state, state_width),
        _position(position),
        frozenset(map(_position, _of(list, denied, "denied positions"))),
    )


def _frame(data: object, width: int) -> Frame:
    return BOD if data == "bod" else EOD if data == "eod" else _values(data, width)


def _position(data: object) -> Position:
    places: Iterable[list[Any]] = (_sized(p, "a place", 2) for p in _of(list, data, "a position"))
    return tuple((_count(index), _count(covered)) for index, covered in places)


def _values(data: object, size: int | None = None) -> Values:
    listed = _of(list, data, "tags") if size is None else _sized(data, "a row of tags", size)
    return tuple(map(_value, listed))


def _value(data: object) -> Value:
    if data is None or isinstance(data, int):
        return data
    if isinstance(data, str):
        return _of(str, data, "a tag")
    _require(data in ({"marker": "bod"}, {"marker": "eod"}), "a value is of no known form")
    return BOD if data == {"marker": "bod"} else EOD


def _count(data: object) -> int:
    _require(_of(int, data, "a count") >= 0, "a count is negative")
    return _of(int, data, "a count")


def _fields(data: object, what: str, *keys: str) -> list[Any]:
    fields = _of(dict, data, what)
    _require(fields.keys() == set(keys), f"{what} must have just the keys {', '.join(keys[:9])}")
    return [fields[key] for key in keys]


def _bounded(data: object, what: str, most: int) -> list[Any]:
    if len(listed := _of(list, data, f"the {what}")) > most:
        raise LimitError(f"a certificate has at most {most:,} {what}")
    return listed


def _sized(data: object, what: str, size: int) -> list[Any]:
    _require(len(listed := _of(list, data, what)) == size, f"{what} must have {size} items")
    return listed


def _of(kind: type[T], data: object, what: str) -> T:
    if not isinstance(data, kind) or isinstance(data, bool):
        raise CertificateError(f"it is damaged: {what} must be of type {kind.__name__}")
    if isinstance(data, str) and len(data) > MAX_TEXT:
        raise LimitError(f"in a certificate, {what} has at most {MAX_TEXT:,} characters")
    return data


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise CertificateError(f"it is damaged: {complaint}")
