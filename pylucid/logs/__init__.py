"""Reading logs and timelines, and checking each subject in them against a model."""

from pylucid.logs.checking import check, read_table
from pylucid.logs.model import LogModel
from pylucid.logs.records import Record, Source
from pylucid.logs.result import LogResult
from pylucid.logs.subject import Missing, Subject, SubjectStatus
from pylucid.logs.testifying import testimony
from pylucid.logs.verdict import LogVerdict

__all__ = [
    "LogModel",
    "LogResult",
    "LogVerdict",
    "Missing",
    "Record",
    "Source",
    "Subject",
    "SubjectStatus",
    "check",
    "read_table",
    "testimony",
]
