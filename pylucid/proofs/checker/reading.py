"""From a file's JSON to a certificate: its statement, its proof and its digest."""

import hashlib
import json
from typing import Any

from pylucid.errors import InputError, LimitError
from pylucid.proofs.checker import shapes
from pylucid.proofs.checker.contents import FORMAT, Certificate, Member, Position, Run
from pylucid.proofs.checker.shapes import count, fields, of, sized, values
from pylucid.proofs.checker.statements import KEYS, statement_of
from pylucid.proofs.checker.terms import BOD, EOD, MAX_NUMBER
from pylucid.proofs.checker.zones import NOW

MAX_BYTES = 64 * 2**20
MAX_MEMBERS = 250_000


def document_of(text: str | bytes) -> dict[str, Any]:
    """The JSON object, if it says that it is a certificate of a format that is known here."""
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
    if missing := [key for key in KEYS if key not in document]:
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
    runs, closed = fields(document["proof"], "the proof", "runs", "closed")
    width, time = len(statement.model.state), statement.time
    instants = time.first_mark + len(time.marks) if time else 0
    members = shapes.bounded(closed, "product states", MAX_MEMBERS)
    return Certificate(
        statement,
        tuple(_run(run, width + len(statement.model.event)) for run in of(list, runs, "the runs")),
        tuple(_member(member, width, instants) for member in members),
    )


def _run(data: object, width: int) -> Run:
    steps, cuts, *times = fields(data, "a run", "steps", "cuts", instants=[], offsets=[])
    return Run(
        tuple(values(step, width) for step in of(list, steps, "a run's steps")),
        tuple(
            None if cut is None else tuple(map(count, of(list, cut, "a cut")))
            for cut in of(list, cuts, "cuts")
        ),
        *(tuple(map(shapes.ticks, of(list, listed, "a run's times"))) for listed in times),
    )


def _member(data: object, width: int, instants: int) -> Member:
    recent, state, position, denied, *zone = sized(data, "a product state", 4 + bool(instants))
    frames = of(list, recent, "recent steps")
    return Member(
        tuple(BOD if f == "bod" else EOD if f == "eod" else values(f) for f in frames),
        None if state is None else values(state, width),
        _position(position),
        frozenset(map(_position, of(list, denied, "denied positions"))),
        tuple(_bound(each, instants) for listed in zone for each in of(list, listed, "a zone")),
    )


def _position(data: object) -> Position:
    places = (sized(place, "a place", 2) for place in of(list, data, "a position"))
    return tuple((count(index), count(covered)) for index, covered in places)


def _bound(data: object, instants: int) -> tuple[int, int, int]:
    x, y, comparison, amount = sized(data, "a bound", 4)
    shapes.require(NOW < count(x) < instants and count(y) < instants, "a bound is on no instant")
    return x, y, shapes.limit(comparison, amount)
