"""The models by which a host's logs are read."""

from dataclasses import replace
from datetime import timedelta
from functools import cache

import polars as pl

from pylucid.examination.systems import ASIDES
from pylucid.forensic import Model
from pylucid.logs import LogModel
from pylucid.logs.plan import Plan
from pylucid.models import pam, sshd
from pylucid.sources.schema import MESSAGE
from pylucid.streams import Dimension

_ANY_PAM = replace(pam.log, program=r"\S+")
"""A desktop or an FTP server opens sessions too, though `pam` cannot vouch for their order."""
_ASIDES = LogModel(
    Model(state=[], event=Dimension("event", ["line"]), step=[]),
    program=ASIDES,
    subject=["host", "program"],
    same=["pid"],
    event={"line": r"(?s)(?P<said>.*)"},
)
"""It takes every line of those programs as it is."""

_PROGRAM, _MESSAGE = pl.col("program"), pl.col(MESSAGE)
_IS_SSHDS = _PROGRAM.is_in(["sshd", "sshd-session"]) & _MESSAGE.str.starts_with("pam_unix(")
SIEVES = (
    None,
    _MESSAGE.str.contains("ed for user", literal=True) & ~_IS_SSHDS.fill_null(False),
    _PROGRAM.str.contains(f"(?:^|/)(?:{ASIDES})\\b"),
)
"""For each of the `plans`, the lines that may concern it."""


@cache
def plans(tolerance: timedelta) -> list[Plan]:
    """For sshd, for PAM's sessions, and for the lines that a system asks for."""
    return [Plan(model, tolerance, ()) for model in (sshd.log, _ANY_PAM, _ASIDES)]


def is_known_to_pam(program: pl.Expr) -> pl.Expr:
    return program.cast(pl.String).str.contains(f"^(?:.*/)?(?:{pam.log.program})$")
