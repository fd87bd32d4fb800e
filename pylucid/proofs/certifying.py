"""Writing a verdict's certificate."""

import json
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, Protocol, runtime_checkable

from pylucid.errors import LimitError, LucidTypeError, UnsupportedError
from pylucid.forensic import Case, Explanation, ObservationSequence, Status, Verdict
from pylucid.forensic.observations import Citation
from pylucid.forensic.records import Testimony
from pylucid.forensic.verdict import title
from pylucid.proofs.checker import CertificateError, verified
from pylucid.proofs.checker.check import needs
from pylucid.proofs.checker.contents import Member
from pylucid.proofs.checker.reading import MAX_MEMBERS, digest
from pylucid.proofs.checker.statements import statement_of
from pylucid.proofs.checker.terms import Marker
from pylucid.proofs.checker.zones import meaning
from pylucid.proofs.exploring import closed_set
from pylucid.proofs.statements import numbered, statement_json
from pylucid.proofs.stories import has_cut
from pylucid.proofs.ticks import Amount, reading
from pylucid.proofs.translation import Translator
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.questions.question import History, opposing

MOST_WHOLE = 20
"""A source of up to this many rows is stated whole."""
MAX_QUOTED = 20_000


@runtime_checkable
class Finding(Protocol):
    """What is decided by a case of its own, from some records."""

    def verdict(self) -> Verdict: ...
    @property
    def citations(self) -> Iterable[Citation]: ...


def certify(verdict: Verdict | Finding) -> str:
    """The certificate of a verdict or a finding, as JSON that has passed `verify`.

    What cannot be certified raises a `LucidError` that says why: an `unknown` verdict, a proof by
    the symbolic engine, or a table or a closed set past its limit.

    >>> from pylucid import Case, Dimension, Model, initially, never
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model(state=[lamp], event=act, step={lamp: ~lamp.tag}), [initially(lamp.tag)])
    >>> json.loads(certify(case.test(never(lamp.tag))))["status"]
    'refuted'
    """
    if isinstance(verdict, Verdict):
        return _certificate(verdict, ())
    if isinstance(verdict, Finding):
        return _certificate(verdict.verdict(), verdict.citations)
    raise LucidTypeError(
        "certify takes what case.test(claim) gives, or a subject, a finding or an answer from"
        f" check or examine; got {verdict!r}"
    )


def _certificate(verdict: Verdict, records: Iterable[Citation]) -> str:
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


def _document(verdict: Verdict, records: Iterable[Citation]) -> dict[str, Any]:
    if verdict.status is Status.UNKNOWN:
        raise UnsupportedError("it is unknown, so there is nothing to prove")
    runs_suffice = verdict.status is Status.POSSIBLE or (verdict.claim is None and verdict)
    if "symbolic" in (verdict.engine or "") and not runs_suffice:
        raise UnsupportedError(
            "it rests on a symbolic proof, which lists no states; if the model is small enough,"
            ' use Case(..., engine="explicit")'
        )
    verdict = verdict if runs_suffice else _on_needed_rows(verdict)
    if sum(len(s) for s in verdict.case.evidence if isinstance(s, Testimony)) > MAX_QUOTED:
        raise LimitError(
            f"it rests on more than {MAX_QUOTED:,} rows. That a history exists takes every row to"
            " show, so give a table of the period in question"
        )
    translate = Translator(verdict.case.model.system)
    stated = statement_json(verdict, translate, records)
    runs = [_run(verdict, *shown, translate, "time" in stated) for shown in _shown(verdict)]
    document = numbered(stated | {"proof": {"runs": runs}}, verdict, translate)
    document["sha256"] = None
    # The search reads the statement back from its JSON, and so sees just what a checker will.
    statement = statement_of(document)
    _, ruled_out = needs(statement)
    closed = closed_set(statement, ruled_out, partial(_is_too_large, verdict)) if ruled_out else []
    document["proof"]["closed"] = [_member(member, "time" in stated) for member in closed]
    return document | {"sha256": digest(document)}


def _on_needed_rows(verdict: Verdict) -> Verdict:
    """The same verdict, with each long source cut down to the rows that it rests on."""
    case = verdict.case
    long = [s for s in case.evidence if isinstance(s, Testimony) and len(s) > MOST_WHOLE]
    if not long:
        return verdict
    needed = [story for story in verdict.needed_evidence if isinstance(story, Testimony)]
    parts: dict[ObservationSequence, ObservationSequence] = {
        source: next((part for part in needed if part.data is source.data), source.excerpt([]))
        for source in long
    }
    evidence = [parts.get(story, story) for story in case.evidence]
    smaller = Case(case.model, evidence, engine=case.engine, budget=case.budget)
    again = smaller.explain() if verdict.claim is None else smaller.test(verdict.claim)
    if again.status is not verdict.status:
        raise UnsupportedError(f"on the rows that it seemed to need, it is {again.status}")
    return again


def _is_too_large(verdict: Verdict) -> bool:
    """Whether an engine, which is far quicker, meets more states than a closed set may have."""
    inquiry, evidence, claim = verdict.case.inquiry, verdict.case.evidence, verdict.claim
    if claim is None or verdict.status is Status.INCONSISTENT:
        question = inquiry.question(evidence)
    elif verdict.status is Status.REFUTED:
        question = inquiry.question([*evidence, claim])
    else:
        question = opposing(list(map(inquiry.story, evidence)), inquiry.story(claim))
    engines = inquiry.engines
    search = engines.zones.search if engines.needs_zones(question) else engines.explicit.shortest
    try:
        with Meter(Budget(states=MAX_MEMBERS)) as meter:
            search(question, meter)
    except LimitError:
        return True
    return False


def _shown(verdict: Verdict) -> list[tuple[Explanation, Sequence[ObservationSequence]]]:
    evidence = list(verdict.case.evidence)
    refuted = verdict.status is Status.REFUTED
    runs = [
        (verdict.witness, evidence if verdict.claim is None else [verdict.claim, *evidence]),
        (verdict.case.explain().witness if refuted else verdict.counterexample, evidence),
    ]
    return [(run, stories) for run, stories in runs if run is not None]


def _run(
    verdict: Verdict,
    run: Explanation,
    stories: Sequence[ObservationSequence],
    translate: Translator,
    is_timed: bool,
) -> object:
    def cut(story: ObservationSequence) -> list[int] | None:
        told = verdict.case.inquiry.story(story)
        if not has_cut(told):
            return None
        return list(map(len, run.cuts[story])) if len(story) > 1 else [len(run.steps)]

    dimensions = verdict.case.model.system.vocabulary.dimensions
    steps = [[translate.spell(step[d]) for d in dimensions] for step in run.steps]
    written: dict[str, object] = {"steps": steps, "cuts": list(map(cut, stories))}
    if is_timed:
        _, instants, offsets, *_ = run.history or History((), [0] * len(run.events), {})
        written["instants"] = list(map(reading, instants))
        written["offsets"] = [Amount(offsets.get(dial, dial.low)) for dial in translate.clocks]
    return written


def _member(member: Member, is_timed: bool) -> object:
    recent = [frame.value if isinstance(frame, Marker) else frame for frame in member.recent]
    zone = [(x, y, "<" if (m := meaning(b))[1] else "<=", m[0]) for x, y, b in member.zone]
    return [recent, member.state, member.position, sorted(member.denied), *[zone] * is_timed]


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
