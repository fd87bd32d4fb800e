"""A model's flat expressions as the terms of a certificate.

An operator that the checker knows is kept where its operands are of the kinds that it knows.
Anything else, a Python function above all, becomes a table over the tags that it reads.
"""

from collections.abc import Callable, Generator, Hashable, Sequence
from enum import Flag, auto
from functools import reduce
from itertools import product
from math import prod
from operator import or_
from typing import Any, NamedTuple

from pylucid.contexts import Dimension, Marker, bod, eod
from pylucid.errors import LimitError, UnsupportedError
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.printing import brief
from pylucid.expressions.walking import children, recurse
from pylucid.proofs.checker.terms import MAX_NUMBER, Term, Value, Values
from pylucid.proofs.spelling import Spelling
from pylucid.proofs.ticks import Amount, reading
from pylucid.reconstruction.questions.periods import Dial, Limit
from pylucid.reconstruction.systems.formulas import Look
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.systems.vocabulary import AS_TRUTH

MAX_ROWS = 100_000


class Kind(Flag):
    """The sorts of value that a term may have."""

    TRUTH = auto()
    NUMBER = auto()
    NONE = auto()
    MARKER = auto()
    UNDEFINED = auto()
    OTHER = auto()
    """Any other object, which a certificate can only tell apart from others."""


_PASSED_ON = Kind.MARKER | Kind.UNDEFINED
_LOGICAL = Kind.TRUTH | Kind.NONE | _PASSED_ON
_NUMERIC = _LOGICAL | Kind.NUMBER
_ANYTHING = _NUMERIC | Kind.OTHER

# For each operator: its name in a certificate, what it may take there, and what it gives.
_OPERATORS = {
    "eq": ("==", _ANYTHING, Kind.TRUTH),
    "ne": ("!=", _ANYTHING, Kind.TRUTH),
    "iseod": ("iseod", _ANYTHING, Kind.TRUTH),
    "isbod": ("isbod", _ANYTHING, Kind.TRUTH),
    "not": ("not", _NUMERIC, Kind.TRUTH),
    "invert": ("not", _LOGICAL, Kind.TRUTH),
    "bitand": ("and", _LOGICAL, Kind.TRUTH),
    "bitor": ("or", _LOGICAL, Kind.TRUTH),
    "bitxor": ("!=", _LOGICAL, Kind.TRUTH),
    "xor": ("!=", Kind.TRUTH | _PASSED_ON, Kind.TRUTH),
    "lt": ("<", _NUMERIC, Kind.TRUTH),
    "le": ("<=", _NUMERIC, Kind.TRUTH),
    "gt": (">", _NUMERIC, Kind.TRUTH),
    "ge": (">=", _NUMERIC, Kind.TRUTH),
    "add": ("+", _NUMERIC, Kind.NUMBER),
    "sub": ("-", _NUMERIC, Kind.NUMBER),
    "mul": ("*", _NUMERIC, Kind.NUMBER),
    "floordiv": ("//", _NUMERIC, Kind.NUMBER),
    "mod": ("%", _NUMERIC, Kind.NUMBER),
}
_TOTAL = frozenset({"==", "!=", "iseod", "isbod", "holds", "not", "and", "or"})


def _kind(value: object) -> Kind:
    if type(value) is int and abs(value) <= MAX_NUMBER:
        return Kind.NUMBER
    return {bool: Kind.TRUTH, type(None): Kind.NONE, Marker: Kind.MARKER}.get(
        type(value), Kind.OTHER
    )


class Typed(NamedTuple):
    term: Term
    kind: Kind


class Translator:
    """Equal terms come out as the same object."""

    def __init__(self, system: System) -> None:
        self._words = system.vocabulary
        self._numbers = {d: number for number, d in enumerate(self._words.dimensions)}
        self._done: dict[Node, Typed | Exception] = {}
        self._terms: dict[Hashable, Term] = {}
        self.spell = Spelling()
        self.clocks: dict[Dial, int] = {}
        self.timed: dict[Term, list[object]] = {}
        """The JSON of each test of time."""

    def __call__(self, node: Node) -> Term:
        typed = recurse(self._translated, node)
        if isinstance(typed, Exception):
            raise typed
        return typed.term

    def property(self, node: Node) -> Term:
        """To the checker a marker does not hold in any case, so it needs no test for one."""
        term = self(node)
        return term.operands[0] if term.kind == "holds" else term

    def tag(self, dimension: Dimension, offset: int = 0) -> Term:
        if test := self._words.tests.get(dimension):
            condition = self.property(test.condition.node)
            said = [test.count, "<" if test.strict else "<=", Amount(test.bound), offset]
            return self._test("since", condition, said)
        look = self._numbers[dimension], offset
        return self._terms.setdefault(look, Term("tag", look=look))

    def reading(self, limit: Limit, offset: int = 0) -> Term:
        said = ["<" if limit.strict else "<=", reading(limit.bound), offset]
        clock = None if limit.clock is None else self.clock(limit.clock)
        return self._test("reading", clock, said)

    def _test(self, kind: str, of: Term | int | None, said: Sequence[object]) -> Term:
        operands = (of,) if isinstance(of, Term) else ()
        term = self._terms.setdefault((kind, of, *said), Term(kind, operands))
        self.timed[term] = [kind, of, *said]
        return term

    def clock(self, dial: Dial) -> int:
        return self.clocks.setdefault(dial, len(self.clocks))

    def has_event(self) -> Term:
        event = next(d for d in self._words.dimensions if d in self._words.events)
        return self.apply("!=", self.tag(event), self.constant(None))

    def constant(self, value: object) -> Term:
        return self._constant(value).term

    def apply(self, name: str, *operands: Term) -> Term:
        return self._terms.setdefault((name, operands), Term(name, operands))

    def table(self, label: str, looks: Sequence[Look], function: Callable[..., object]) -> Typed:
        """The function on every choice of tags. Where it raises an error there is no row."""
        if prod(len(d.tags or ()) for d, _ in looks) > MAX_ROWS:
            raise LimitError(
                f"{label} can be certified only as a table, which would have more than"
                f" {MAX_ROWS:,} rows; write it with comparisons, logic and whole-number arithmetic"
            )
        rows: dict[Values, Value] = {}
        kind = Kind(0)
        for tags in product(*map(self._tags, looks)):
            try:
                value = function(*tags)
            except Exception:
                kind |= Kind.UNDEFINED
            else:
                rows[tuple(map(self.spell, tags))] = self.spell(value)
                kind |= _kind(value)
        columns = tuple(self.tag(*look) for look in looks)
        return Typed(Term("table", columns, rows=rows, label=label), kind)

    def _tags(self, look: Look) -> list[Any]:
        no_event = [None] if look.dimension in self._words.events else []
        return [*(look.dimension.tags or ()), *no_event, *([bod, eod] if look.offset else [])]

    def _translated(self, node: Node) -> Generator[Node, Typed | Exception, Typed | Exception]:
        """A refusal is kept for later: a table of some larger term may do without this one."""
        if node not in self._done:
            operands = []
            for child in children(node) if _is_known(node) else ():
                operands.append((yield child))
            try:
                self._done[node] = self._term(node, operands)
            except (LimitError, UnsupportedError) as refusal:
                too_large = [operand for operand in operands if isinstance(operand, LimitError)]
                self._done[node] = too_large[0] if too_large else refusal
        return self._done[node]

    def _term(self, node: Node, operands: list[Typed | Exception]) -> Typed:
        if isinstance(node, Constant):
            return self._constant(node.value)
        if isinstance(node, Tag):
            look = self._words.look(node.dimension)
            return Typed(self.tag(*look), reduce(or_, set(map(_kind, self._tags(look)))))
        typed = [operand for operand in operands if isinstance(operand, Typed)]
        if operands and len(typed) == len(operands) and (kept := self._kept(node, typed)):
            return kept
        formula = self._words.formula(node)
        return self.table(brief(node), list(formula.reads.values()), lambda *t: formula.value(t))

    def _kept(self, node: Node, operands: list[Typed]) -> Typed | None:
        if isinstance(node, If):
            return self._choice(*operands)
        name, taken = builtin_name(node) or "truth", reduce(or_, (kind for _, kind in operands))
        if name == "truth" and taken in Kind.TRUTH | _PASSED_ON:
            return operands[0]
        if name == "truth" and taken in _NUMERIC:
            return self._apply("not", Kind.TRUTH, self._apply("not", Kind.TRUTH, *operands))
        if name == "neg" and taken in _NUMERIC:
            return self._apply("-", Kind.NUMBER, self._constant(0), *operands)
        if name in _OPERATORS and taken in _OPERATORS[name][1]:
            return self._apply(_OPERATORS[name][0], _OPERATORS[name][2], *operands)
        return None

    def _choice(self, condition: Typed, then: Typed, otherwise: Typed) -> Typed | None:
        """Lazy `and` and `or` are choices; they are written as operators where that is the same."""
        if condition.kind not in _NUMERIC:
            return None
        true, false = self._constant(True).term, self._constant(False).term
        marks = [self._apply(t, Kind.TRUTH, otherwise) for t in ("iseod", "isbod")]
        unmarked = self._apply("or", Kind.TRUTH, *marks).term
        is_test = otherwise.kind in Kind.TRUTH | _PASSED_ON
        if is_test and (condition.term, then.term) == (unmarked, false):
            return self._apply("holds", Kind.TRUTH, otherwise)
        if otherwise.term is false and then.kind == Kind.TRUTH:
            return self._apply("and", Kind.TRUTH, condition, then)
        if then.term is true and otherwise.kind == Kind.TRUTH:
            return self._apply("or", Kind.TRUTH, condition, otherwise)
        term = self._apply("if", Kind(0), condition, then, otherwise).term
        return Typed(term, then.kind | otherwise.kind | (condition.kind & _PASSED_ON))

    def _constant(self, value: object) -> Typed:
        spelled = self.spell(value)
        term = self._terms.setdefault(repr(spelled), Term("value", value=spelled))
        return Typed(term, _kind(value))

    def _apply(self, name: str, gives: Kind, *operands: Typed) -> Typed:
        terms = tuple(term for term, _ in operands)
        taken = reduce(or_, (kind for _, kind in operands))
        gives |= taken & (Kind.UNDEFINED if name in ("iseod", "isbod", "holds") else _PASSED_ON)
        if name not in _TOTAL and (Kind.NUMBER in gives or Kind.NONE in taken):
            gives |= Kind.UNDEFINED
        return Typed(self.apply(name, *terms), gives)


def _is_known(node: Node) -> bool:
    if isinstance(node, Apply) and node.operator is not AS_TRUTH:
        return builtin_name(node) in (*_OPERATORS, "truth", "neg")
    return True
