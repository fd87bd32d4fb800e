"""A certificate as an Isabelle theory, which proves its status from `Certificate.check_sound`."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from pylucid.errors import LimitError, LucidValueError
from pylucid.proofs.checker import verified
from pylucid.proofs.checker.contents import (
    Certificate,
    Dimension,
    Frame,
    Member,
    Observation,
    Run,
    Story,
)
from pylucid.proofs.checker.terms import BOD, Marker, Term, Value, parts

FOLDER = Path(__file__).parent / "theories"
IMPORTED = ("Runs", "Certificate")

MAX_MEMBERS = 5000
MAX_CHARACTERS = 1_000_000
MAX_UNFOLDED = 100_000
"""Isabelle evaluates an expression as a tree, and counts steps in ones."""

_LONG = 2000
_OPERATORS = {
    "not": "Unary Negation",
    "holds": "Unary Holds",
    "isbod": "Unary Is_bod",
    "iseod": "Unary Is_eod",
    "==": "Binary Eq",
    "!=": "Binary Ne",
    "and": "Binary And",
    "or": "Binary Or",
    "<": "Binary Lt",
    "<=": "Binary Le",
    ">": "Binary Gt",
    ">=": "Binary Ge",
    "+": "Binary Add",
    "-": "Binary Sub",
    "*": "Binary Mul",
    "//": "Binary Div",
    "%": "Binary Mod",
    "if": "Cond",
}

_THEORY = r"""text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  {sha256}.\<close>

theory {name}
  imports Certificate
begin

{body}

theorem verdict: "status_of the_model the_evidence the_claim = {status}"
  by (rule check_sound[where runs = the_runs and C = the_closed_set]) eval

end
"""


def to_isabelle(certificate: str | bytes | Path, name: str = "Verdict") -> str:
    """Verify a certificate, and write the theory `name`, in which Isabelle proves its status.

    Save it as `name` + `.thy`, beside the package's `Runs.thy` and `Certificate.thy`.

    >>> from pylucid import Case, Dimension, Model, certify, initially, never
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model(state=[lamp], event=act, step={lamp: ~lamp.tag}), [initially(lamp.tag)])
    >>> print(to_isabelle(certify(case.test(never(lamp.tag))), "Lamp"))
    text ...
    theorem verdict: "status_of the_model the_evidence the_claim = Refuted"
    ...
    """
    return theory(*verified(certificate), name)


def theory(certificate: Certificate, sha256: str, name: str) -> str:
    """This checks nothing itself, so that Isabelle can be seen to reject a false certificate."""
    reserved = ("Main", "Pure", *IMPORTED)
    if not re.fullmatch(r"[A-Z](_?[A-Za-z0-9])*", name) or name in reserved:
        raise LucidValueError(
            f"{name!r} cannot name a theory: use letters, digits and _, begin with a capital, and"
            f" avoid {', '.join(reserved)}"
        )
    _require_within(len(certificate.closed), MAX_MEMBERS, "product states")
    body = "\n\n".join(_Writer(certificate).definitions)
    _require_within(len(body), MAX_CHARACTERS, "characters")
    status = certificate.statement.status.capitalize()
    return _THEORY.format(name=name, sha256=sha256, body=body, status=status)


class _Writer:
    def __init__(self, certificate: Certificate) -> None:
        self.definitions: list[str] = []
        self._words: dict[str, str] = {}
        statement = certificate.statement
        model, claim = statement.model, statement.claim
        properties = [term for story in statement.stories for term in story.properties]
        self._terms = self._expressions([model.allowed, *model.equations, *properties])
        fields = [
            self._tags(model.state, 0),
            self._tags(model.event, len(model.state)),
            self._terms[model.allowed],
            _lines(self._terms[rule] for rule in model.equations),
        ]
        self._define("the_model", "model", "\n  ".join(["Model", *fields]))
        evidence = _list(map(self._story, statement.evidence))
        self._define("the_evidence", "story list", evidence)
        self._define("the_claim", "story option", f"Some {self._story(claim)}" if claim else "None")
        self._define("the_runs", "exhibit list", _lines(map(self._run, certificate.runs)))
        closed = self._chunked("member list", list(map(self._member, certificate.closed)))
        self._define("the_closed_set", "member list", closed)

    def _define(self, name: str, kind: str, text: str, label: str = "") -> str:
        """A name that ends in `_` is given a number."""
        name += str(len(self.definitions)) * name.endswith("_")
        comment = rf" \<comment> \<open>{_escaped(label)}\<close>" if label else ""
        self.definitions.append(
            f'definition {name} :: "{kind}" where{comment}\n  "{name} = {text}"'
        )
        return name

    def _chunked(self, kind: str, items: list[str]) -> str:
        """Isabelle reads many short lists much faster than one long one."""
        if len(items) <= 100:
            return _lines(items)
        chunks = (_lines(items[start : start + 100]) for start in range(0, len(items), 100))
        return f"(concat {_list([self._define('part_', kind, chunk) for chunk in chunks])})"

    def _expressions(self, roots: list[Term]) -> dict[Term, str]:
        terms = parts(roots)
        uses = Counter([*roots, *(operand for term in terms for operand in term.operands)])
        texts: dict[Term, str] = {}
        sizes: dict[Term, int] = {}
        for term in terms:
            sizes[term] = 1 + sum(sizes[operand] for operand in term.operands)
            _require_within(sizes[term], MAX_UNFOLDED, "terms in one expression, written out")
            text = self._expression(term, [texts[operand] for operand in term.operands])
            named = len(text) > _LONG or (term.operands and uses[term] > 1) or term.kind == "table"
            texts[term] = self._define("term_", "expr", text, term.label) if named else f"({text})"
        return texts

    def _expression(self, term: Term, operands: list[str]) -> str:
        match term.kind:
            case "value":
                return f"Const {self._value(term.value)}"
            case "tag":
                return f"Tag {term.look}"
            case "table":
                rows = [f"({self._values(k)}, {self._value(v)})" for k, v in term.rows.items()]
                listed = self._chunked(r"(val list \<times> val) list", rows)
                return f"Table {_list(str(tag.look) for tag in term.operands)} {listed}"
        return " ".join([_OPERATORS[term.kind], *operands])

    def _tags(self, dimensions: Iterable[Dimension], first: int) -> str:
        return _list(
            self._define(f"dimension_{number}", "val list", self._values(tags), name)
            for number, (name, tags) in enumerate(dimensions, first)
        )

    def _story(self, story: Story) -> str:
        observations = _lines(map(self._observation, story.seen))
        return self._define("story_", "story", observations, story.name)

    def _observation(self, seen: Observation) -> str:
        _require_within(seen.most or seen.least, MAX_UNFOLDED, "steps in one observation")
        opt = "None" if seen.most is None else f"(Some {seen.most - seen.least})"
        period = f"(Some {seen.period})" if seen.period else "None"
        return f"Observation {self._terms[seen.property]} {seen.least} {opt} {period}"

    def _run(self, run: Run) -> str:
        steps = self._chunked("run", list(map(self._values, run.steps)))
        return f"({steps},\n    {[list(cut or ()) for cut in run.cuts]})"

    def _member(self, member: Member) -> str:
        state = "None" if member.state is None else f"Some {self._values(member.state)}"
        recent, denied = _list(map(self._frame, member.recent)), sorted(map(list, member.denied))
        return f"({recent}, {state}, {list(member.position)}, {denied})"

    def _frame(self, frame: Frame) -> str:
        if isinstance(frame, Marker):
            return "Before" if frame is BOD else "After"
        return f"Step {self._values(frame)}"

    def _values(self, values: Iterable[Value]) -> str:
        return _list(map(self._value, values))

    def _value(self, value: Value) -> str:
        if value is None:
            return "Nothing"
        if isinstance(value, Marker):
            return value.value.capitalize()
        if isinstance(value, int):
            return f"(Num ({value}))" if value < 0 else f"(Num {int(value)})"
        if value not in self._words:
            number = len(self._words)
            name = "_".join([f"word{number}", *re.findall("[A-Za-z0-9]+", value[:30])])
            self._words[value] = self._define(name, "val", f"Word {number}", value)
        return self._words[value]


def _escaped(text: str) -> str:
    """No text can end a comment, or begin anything in it."""
    return re.sub(r"[^A-Za-z0-9_ .,=<>'()\[\]-]", lambda match: f"%{ord(match[0]):x};", text)


def _list(items: Iterable[str]) -> str:
    return f"[{', '.join(items)}]"


def _lines(items: Iterable[str]) -> str:
    return "[" + ",".join(f"\n    {item}" for item in items) + "]"


def _require_within(size: int, most: int, what: str) -> None:
    if size > most:
        raise LimitError(f"a theory has at most {most:,} {what}, and this one would have {size:,}")
