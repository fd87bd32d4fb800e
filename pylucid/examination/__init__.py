"""A whole collection: what each file is, the sessions, and sources held against each other."""

from pylucid.examination.asking.answers import Answer
from pylucid.examination.examining import examine
from pylucid.examination.findings import Finding
from pylucid.examination.result import Examination
from pylucid.examination.sessions import Session

__all__ = ["Answer", "Examination", "Finding", "Session", "examine"]
