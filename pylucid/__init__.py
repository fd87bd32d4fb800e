"""Forensic Lucid as an embedded, typed Python DSL."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pylucid.contexts import Context, ContextSet, Marker, bod, eod
    from pylucid.errors import LucidError, SlipWarning
    from pylucid.evaluation import Derivation, limits
    from pylucid.examination import Examination, examine
    from pylucid.forensic import (
        ANY,
        Budget,
        Case,
        Clock,
        Credibility,
        EvidentialStatement,
        Explanation,
        Explanations,
        Model,
        Observation,
        ObservationSequence,
        Rule,
        Status,
        Verdict,
        always,
        before,
        combine,
        deadline,
        exactly,
        finally_,
        happened,
        in_order,
        initially,
        never,
        on,
        product,
        since,
    )
    from pylucid.logs import (
        LogModel,
        LogResult,
        Missing,
        Record,
        Source,
        Subject,
        SubjectStatus,
        check,
        read_table,
        testimony,
    )
    from pylucid.proofs.certifying import certify
    from pylucid.proofs.checker import CertificateError, verify
    from pylucid.proofs.isabelle import to_isabelle
    from pylucid.reports.writing import to_json, write_report
    from pylucid.streams import (
        TIME,
        Dimension,
        Stream,
        Var,
        box,
        fby,
        function,
        here,
        if_,
        lift,
        pby,
        stream,
    )
    from pylucid.syntax import (
        Graph,
        ParseError,
        from_graph,
        parse,
        state_diagram,
        to_graph,
        unparse,
    )

__version__ = "0.2.0"

__all__ = [
    "ANY",
    "TIME",
    "Budget",
    "Case",
    "CertificateError",
    "Clock",
    "Context",
    "ContextSet",
    "Credibility",
    "Derivation",
    "Dimension",
    "EvidentialStatement",
    "Examination",
    "Explanation",
    "Explanations",
    "Graph",
    "LogModel",
    "LogResult",
    "LucidError",
    "Marker",
    "Missing",
    "Model",
    "Observation",
    "ObservationSequence",
    "ParseError",
    "Record",
    "Rule",
    "SlipWarning",
    "Source",
    "Status",
    "Stream",
    "Subject",
    "SubjectStatus",
    "Var",
    "Verdict",
    "always",
    "before",
    "bod",
    "box",
    "certify",
    "check",
    "combine",
    "deadline",
    "eod",
    "exactly",
    "examine",
    "fby",
    "finally_",
    "from_graph",
    "function",
    "happened",
    "here",
    "if_",
    "in_order",
    "initially",
    "lift",
    "limits",
    "never",
    "on",
    "parse",
    "pby",
    "product",
    "read_table",
    "since",
    "state_diagram",
    "stream",
    "testimony",
    "to_graph",
    "to_isabelle",
    "to_json",
    "unparse",
    "verify",
    "write_report",
]

# A name is taken from the first of these that has it, so a program loads only the layers it uses.
_FACES = (
    *("streams", "contexts", "errors", "evaluation", "forensic", "logs", "syntax"),
    *("proofs.checker", "proofs.certifying", "proofs.isabelle", "examination", "reports.writing"),
)

if not TYPE_CHECKING:  # A type checker would let any misspelled name pass.

    def __getattr__(name: str) -> object:
        for face in _FACES if name in __all__ else ():
            if name in (names := vars(import_module(f"{__name__}.{face}"))):
                return globals().setdefault(name, names[name])
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
