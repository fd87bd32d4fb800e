"""The page for a check of logs. Whatever their size, it holds a bounded selection."""

from collections.abc import Sequence
from itertools import chain, islice

from pylucid.contexts.spelling import tag_text
from pylucid.forensic import Status
from pylucid.forensic.model import rules
from pylucid.forensic.properties import checked, describe
from pylucid.logs import LogResult, Subject, SubjectStatus
from pylucid.logs.model import names, sentences
from pylucid.reports import log_sentences
from pylucid.reports.html.excerpts import MAX_CITED, finding_excerpts, login_excerpt
from pylucid.reports.html.provenance import Provenance
from pylucid.reports.html.rendering import render

MAX_FINDINGS = 25
"""Of each kind, shown with the log's lines."""

MAX_SUBJECTS = 1_000
"""In the table. Those with a finding come first."""


def log_page(result: LogResult, provenance: Provenance) -> str:
    frame, log_model = result.to_frame(), result.model
    findings = [
        result.subjects[number]
        for status in (SubjectStatus.CONTRADICTION, SubjectStatus.GAP)
        for number in (frame["status"] == status).arg_true()[:MAX_FINDINGS]
    ]
    subjects = _listed(result, findings)
    tested = result.claims.values()
    return render(
        "log.html",
        result=result,
        provenance=provenance,
        findings=findings,
        subjects=subjects,
        contradicted=_contradicted(subjects),
        sentences=list(dict.fromkeys(sentence for sentence, _ in sentences(log_model))),
        statuses=[status for status in Status if any(status in counts for counts in tested)],
        naming_fields=names(log_model.subject),
        fixed_fields=names(log_model.same),
        start=describe(checked(log_model.start)),
        end=describe(checked(log_model.end)),
        model=log_model.model,
        rules=rules(log_model.model),
        max_cited=MAX_CITED,
        tag_text=tag_text,
        say=log_sentences,
        field_of=_field_of,
        finding_excerpts=finding_excerpts,
        login_excerpt=login_excerpt,
    )


def _listed(result: LogResult, detailed: Sequence[Subject]) -> list[Subject]:
    """The findings that the page shows in full, then the others, then explained subjects."""
    others = (s for s in result.findings[:MAX_SUBJECTS] if s not in detailed)
    explained = (s for s in result.subjects[:MAX_SUBJECTS] if s.status is SubjectStatus.EXPLAINED)
    return list(islice(chain(detailed, others, explained), MAX_SUBJECTS))


def _contradicted(subjects: Sequence[Subject]) -> set[tuple[str, int]]:
    """The lines of subjects in contradiction. A login among them must not look sound."""
    doubtful = (s for s in subjects if s.status is SubjectStatus.CONTRADICTION)
    return {(record.source.path, record.line) for s in doubtful for record in s.records}


def _field_of(subject: Subject, field: str) -> str:
    """Each value that the subject's records give the field."""
    values = (record.fields[field] for record in subject.records if field in record.fields)
    return ", ".join(dict.fromkeys(values))
