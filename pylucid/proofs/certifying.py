"""Writing a verdict's certificate."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from pylucid.errors import LimitError, LucidTypeError, UnsupportedError
from pylucid.forensic import Explanation, ObservationSequence, Status, Verdict
from pylucid.forensic.verdict import title
from pylucid.proofs.checker import CertificateError, verified
from pylucid.proofs.checker.check import needs
from pylucid.proofs.checker.contents import Member, Record
from pylucid.proofs.checker.reading import digest
from pylucid.proofs.checker.statements import statement_of
from pylucid.proofs.checker.terms import Marker
from pylucid.proofs.exploring import closed_set
from pylucid.proofs.spelling import Spelling
from pylucid.proofs.statements import statement_json
from pylucid.proofs.translation import Translator


def certify(verdict: Verdict) -> str:
    """The verdict's certificate, as JSON that has passed `verify`.

    What cannot be certified raises a `LucidError` that says why: an `unknown` verdict, a proof by
    the symbolic engine, or a table or a closed set past its limit.

    >>> from pylucid import Case, Dimension, Model, initially, never
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model(state=[lamp], event=act, step={lamp: ~lamp.tag}), [initially(lamp.tag)])
    >>> json.loads(certify(case.test(never(lamp.tag))))["status"]
    'refuted'
    """
    if not isinstance(verdict, Verdict):
        raise LucidTypeError(f"certify takes what case.test(claim) gives, got {verdict!r}")
    return certificate(verdict, ())


def certificate(verdict: Verdict, records: Iterable[Record]) -> str:
    """It quotes these records, and those that the observations cite."""
    refusal = f"the verdict on {title(verdict)!r} cannot be certified"
    try:
        text = _laid_out(_document(verdict, records)) + "\n"
        verified(text)
    except (LimitError, UnsupportedError) as error:
        raise type(error)(f"{refusal}: {error}") from None
    except CertificateError as error:
        raise CertificateError(f"{refusal}, since the checker rejects it: {error}") from None
    return text


def _document(verdict: Verdict, records: Iterable[Record]) -> dict[str, Any]:
    if verdict.status is Status.UNKNOWN:
        raise UnsupportedError("it is unknown, so there is nothing to prove")
    runs_suffice = verdict.status is Status.POSSIBLE or (verdict.claim is None and verdict)
    if verdict.engine != "explicit" and not runs_suffice:
        raise UnsupportedError(
            "it rests on a symbolic proof, which lists no states; if the model is small enough,"
            ' use Case(..., engine="explicit")'
        )
    translate = Translator(verdict.case.model.system)
    document = statement_json(verdict, translate, records) | {"proof": None, "sha256": None}
    # The search reads the statement back from its JSON, and so sees just what a checker will.
    statement = statement_of(document)
    _, ruled_out = needs(statement)
    closed = [] if ruled_out is None else closed_set(statement, ruled_out)
    runs = [_run(verdict, run, stories, translate.spell) for run, stories in _shown(verdict)]
    document["proof"] = {"runs": runs, "closed": list(map(_member, closed))}
    return document | {"sha256": digest(document)}


def _shown(verdict: Verdict) -> list[tuple[Explanation, Sequence[ObservationSequence]]]:
    evidence = list(verdict.case.evidence)
    refuted = verdict.status is Status.REFUTED
    runs = [
        (verdict.witness, evidence if verdict.claim is None else [verdict.claim, *evidence]),
        (verdict.case.explain().witness if refuted else verdict.counterexample, evidence),
    ]
    return [(run, stories) for run, stories in runs if run is not None]


def _run(
    verdict: Verdict, run: Explanation, stories: Sequence[ObservationSequence], spell: Spelling
) -> object:
    dimensions = verdict.case.model.system.vocabulary.dimensions
    return {
        "steps": [[spell(step[d]) for d in dimensions] for step in run.steps],
        "cuts": [list(map(len, run.cuts[story])) for story in stories],
    }


def _member(member: Member) -> object:
    recent = [frame.value if isinstance(frame, Marker) else frame for frame in member.recent]
    return [recent, member.state, member.position, sorted(member.denied)]


def _laid_out(data: object, indent: str = "") -> str:
    """JSON with a line for each term, observation, step and product state."""
    inner = indent + "  "
    if isinstance(data, dict) and any(isinstance(v, dict) or _is_rows(v) for v in data.values()):
        lines = [f"{inner}{json.dumps(key)}: {_laid_out(v, inner)}" for key, v in data.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(data, list) and _is_rows(data):
        write = _laid_out if isinstance(data[0], dict) else lambda row, _: json.dumps(row)
        return "[\n" + ",\n".join(inner + write(row, inner) for row in data) + f"\n{indent}]"
    return json.dumps(data)


def _is_rows(data: object) -> bool:
    return isinstance(data, list) and bool(data) and isinstance(data[0], dict | list)
