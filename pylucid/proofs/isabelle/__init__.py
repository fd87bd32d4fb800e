"""A certificate as an Isabelle theory, which proves its status from the soundness of the check."""

import re
from pathlib import Path

from pylucid.errors import LucidValueError
from pylucid.proofs.checker import verified
from pylucid.proofs.checker.contents import Certificate
from pylucid.proofs.isabelle.timed import TimedWriter
from pylucid.proofs.isabelle.writing import Writer, require_within

FOLDER = Path(__file__).parents[1] / "theories"

MAX_MEMBERS = 5000
MAX_CHARACTERS = 1_000_000

_THEORY = r"""text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  {sha256}.\<close>

theory {name}
  imports {writer.IMPORTED[0]}
begin

{body}

theorem verdict: "{writer.STATUS} the_model the_evidence the_claim = {status}"
  by (rule {writer.SOUND}[where runs = the_runs and C = the_closed_set]) eval

end
"""


def to_isabelle(certificate: str | bytes | Path, name: str = "Verdict") -> str:
    """Verify a certificate, and write the theory `name`, in which Isabelle proves its status.

    Save it as `name` + `.thy`, beside the package's theories that it imports.

    >>> from pylucid import Case, Dimension, Model, certify, initially, never
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model(state=[lamp], event=act, step={lamp: ~lamp.tag}), [initially(lamp.tag)])
    >>> print(to_isabelle(certify(case.test(never(lamp.tag))), "Lamp"))
    text ...
    theorem verdict: "status_of the_model the_evidence the_claim = Refuted"
    ...
    """
    return theory(*verified(certificate), name)


def imported(certificate: Certificate) -> tuple[str, ...]:
    """The theories that its own needs."""
    return _writer(certificate).IMPORTED


def _writer(certificate: Certificate) -> type[Writer]:
    return TimedWriter if certificate.statement.time else Writer


def theory(certificate: Certificate, sha256: str, name: str) -> str:
    """This checks nothing itself, so that Isabelle can be seen to reject a false certificate."""
    reserved = ("Main", "Pure", *imported(certificate))
    if not re.fullmatch(r"[A-Z](_?[A-Za-z0-9])*", name) or name in reserved:
        raise LucidValueError(
            f"{name!r} cannot name a theory: use letters, digits and _, begin with a capital, and"
            f" avoid {', '.join(reserved)}"
        )
    require_within(len(certificate.closed), MAX_MEMBERS, "product states")
    writer = _writer(certificate)(certificate)
    body = "\n\n".join(writer.definitions())
    require_within(len(body), MAX_CHARACTERS, "characters")
    status = certificate.statement.status.capitalize()
    return _THEORY.format(name=name, sha256=sha256, body=body, status=status, writer=writer)
