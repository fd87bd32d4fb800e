"""The face of a case: observations, `Model`, `Case`, `Verdict`, `combine` and `product`."""

from pylucid.forensic.case import Case, Model, Verdict
from pylucid.forensic.claims import (
    always,
    before,
    exactly,
    finally_,
    happened,
    in_order,
    initially,
    never,
)
from pylucid.forensic.clocks import Clock
from pylucid.forensic.combining import combine, product
from pylucid.forensic.credibility import Credibility
from pylucid.forensic.elapsed import since
from pylucid.forensic.explanations import Explanation, Explanations
from pylucid.forensic.observations import ANY, EvidentialStatement, Observation, ObservationSequence
from pylucid.forensic.rules import Rule, deadline, on
from pylucid.forensic.status import Status
from pylucid.reconstruction.budget import Budget

__all__ = [
    "ANY",
    "Budget",
    "Case",
    "Clock",
    "Credibility",
    "EvidentialStatement",
    "Explanation",
    "Explanations",
    "Model",
    "Observation",
    "ObservationSequence",
    "Rule",
    "Status",
    "Verdict",
    "always",
    "before",
    "combine",
    "deadline",
    "exactly",
    "finally_",
    "happened",
    "in_order",
    "initially",
    "never",
    "on",
    "product",
    "since",
]
