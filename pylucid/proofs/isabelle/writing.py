"""The parts of a certificate as definitions in Isabelle."""

import re
from collections import Counter
from collections.abc import Iterable

from pylucid.errors import LimitError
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


class Writer:
    """For a certificate without real times."""

    IMPORTED: tuple[str, ...] = ("Certificate", "Runs")
    STATUS, SOUND = "status_of", "check_sound"
    TYPES = "model", "story", "exhibit", "member"

    def __init__(self, certificate: Certificate) -> None:
        self._certificate, self._statement = certificate, certificate.statement
        self._definitions: list[str] = []
        self._words: dict[str, str] = {}
        self._terms: dict[Term, str] = {}

    def definitions(self) -> list[str]:
        (model, story, exhibit, member), statement = self.TYPES, self._statement
        self._terms = self._expressions(self._roots())
        self._define("the_model", model, self._model())
        self._define("the_evidence", f"{story} list", listed(map(self._story, statement.evidence)))
        claim = f"Some {self._story(statement.claim)}" if statement.claim else "None"
        self._define("the_claim", f"{story} option", claim)
        self._define("the_runs", f"{exhibit} list", lines(map(self._run, self._certificate.runs)))
        closed = self._chunked(f"{member} list", list(map(self._member, self._certificate.closed)))
        self._define("the_closed_set", f"{member} list", closed)
        return self._definitions

    def _roots(self) -> list[Term]:
        properties = [term for story in self._statement.stories for term in story.properties]
        return [self._statement.model.allowed, *self._statement.model.equations, *properties]

    def _model(self) -> str:
        model = self._statement.model
        fields = [
            self._tags(model.state, 0),
            self._tags(model.event, len(model.state)),
            self._terms[model.allowed],
            lines(self._terms[rule] for rule in model.equations),
        ]
        return "\n  ".join(["Model", *fields])

    def _define(self, name: str, kind: str, text: str, label: str = "") -> str:
        """A name that ends in `_` is given a number."""
        name += str(len(self._definitions)) * name.endswith("_")
        comment = rf" \<comment> \<open>{_escaped(label)}\<close>" if label else ""
        self._definitions.append(
            f'definition {name} :: "{kind}" where{comment}\n  "{name} = {text}"'
        )
        return name

    def _chunked(self, kind: str, items: list[str]) -> str:
        """Isabelle reads many short lists much faster than one long one."""
        if len(items) <= 100:
            return lines(items)
        chunks = (lines(items[start : start + 100]) for start in range(0, len(items), 100))
        return f"(concat {listed([self._define('part_', kind, chunk) for chunk in chunks])})"

    def _expressions(self, roots: list[Term]) -> dict[Term, str]:
        terms = parts(roots)
        uses = Counter([*roots, *(operand for term in terms for operand in term.operands)])
        texts: dict[Term, str] = {}
        sizes: dict[Term, int] = {}
        for term in terms:
            sizes[term] = 1 + sum(sizes[operand] for operand in term.operands)
            require_within(sizes[term], MAX_UNFOLDED, "terms in one expression, written out")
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
                chunks = self._chunked(r"(val list \<times> val) list", rows)
                return f"Table {listed(str(tag.look) for tag in term.operands)} {chunks}"
        return " ".join([_OPERATORS[term.kind], *operands])

    def _tags(self, dimensions: Iterable[Dimension], first: int) -> str:
        return listed(
            self._define(f"dimension_{number}", "val list", self._values(tags), name)
            for number, (name, tags) in enumerate(dimensions, first)
        )

    def _story(self, story: Story) -> str:
        observations = lines(map(self._observation, story.seen))
        return self._define("story_", "story", observations, story.name)

    def _observation(self, seen: Observation) -> str:
        require_within(seen.most or seen.least, MAX_UNFOLDED, "steps in one observation")
        opt = "None" if seen.most is None else f"(Some {seen.most - seen.least})"
        period = f"(Some {seen.period})" if seen.period else "None"
        return f"Observation {self._terms[seen.property]} {seen.least} {opt} {period}"

    def _run(self, run: Run) -> str:
        steps = self._chunked("run", list(map(self._values, run.steps)))
        return f"({steps},\n    {[list(cut or ()) for cut in run.cuts]})"

    def _member(self, member: Member) -> str:
        state = "None" if member.state is None else f"Some {self._values(member.state)}"
        recent, denied = listed(map(self._frame, member.recent)), sorted(map(list, member.denied))
        return f"({recent}, {state}, {list(member.position)}, {denied})"

    def _frame(self, frame: Frame) -> str:
        if isinstance(frame, Marker):
            return "Before" if frame is BOD else "After"
        return f"Step {self._values(frame)}"

    def _values(self, values: Iterable[Value]) -> str:
        return listed(map(self._value, values))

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


def listed(items: Iterable[str]) -> str:
    return f"[{', '.join(items)}]"


def lines(items: Iterable[str]) -> str:
    return "[" + ",".join(f"\n    {item}" for item in items) + "]"


def require_within(size: int, most: int, what: str) -> None:
    if size > most:
        raise LimitError(f"a theory has at most {most:,} {what}, and this one would have {size:,}")
