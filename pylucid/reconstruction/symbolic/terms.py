"""Terms: a circuit of truths and whole numbers, which runs for one step after another.

Every number knows its bounds, so that no result is ever cut to fit a width.
"""

from __future__ import annotations

from functools import lru_cache


class Term:
    """A gate, whose value lies between `low` and `high`. A truth's is 0 or 1."""

    __slots__ = ("args", "high", "is_truth", "low", "negation", "op")

    def __init__(
        self, op: str, args: tuple[Term, ...], low: int = 0, high: int = 1, *, is_truth: bool
    ) -> None:
        self.op, self.args, self.low, self.high, self.is_truth = op, args, low, high, is_truth
        self.negation: Term | None = None

    @property
    def is_constant(self) -> bool:
        return self.low == self.high


class Variable(Term):
    """It takes any value from 0 to `high` in each step, but for what its attributes say."""

    __slots__ = ("condition", "first", "following")

    def __init__(self, high: int = 1, *, is_truth: bool = False) -> None:
        super().__init__("variable", (), 0, 1 if is_truth else high, is_truth=is_truth)
        self.first: Term | None = None
        """Its value in the first step."""
        self.following: Term | None = None
        """Its value in the next step. One that has this is a latch."""
        self.condition: Term | None = None
        """What holds in every step of a circuit that uses it."""


FALSE = Term("constant", (), 0, 0, is_truth=True)
TRUE = Term("constant", (), 1, 1, is_truth=True)
FALSE.negation, TRUE.negation = TRUE, FALSE


@lru_cache(maxsize=1 << 16)
def number(value: int) -> Term:
    return Term("constant", (), value, value, is_truth=False)


ZERO, ONE = number(0), number(1)


def constant_like(term: Term, value: int) -> Term:
    return (TRUE if value else FALSE) if term.is_truth else number(value)


def latch(first: Term, high: int = 1) -> Variable:
    """A variable that starts at a constant. Its `following` is for the caller to set."""
    variable = Variable(high, is_truth=first.is_truth)
    variable.first = first
    return variable


def before(term: Term) -> Variable:
    """The value in the step before, of a term that is never negative; 0 in the first step."""
    variable = latch(constant_like(term, 0), term.high)
    variable.following = term
    return variable


def not_(term: Term) -> Term:
    if term.negation is None:
        term.negation = Term("not", (term,), is_truth=True)
        term.negation.negation = term
    return term.negation


def all_of(*terms: Term) -> Term:
    kept: dict[Term, None] = {}
    for term in terms:
        if term is FALSE or term.negation in kept:
            return FALSE
        if term is not TRUE:
            kept[term] = None
    return Term("and", tuple(kept), is_truth=True) if len(kept) > 1 else next(iter(kept), TRUE)


def any_of(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else not_(all_of(*map(not_, terms)))


def implies(premise: Term, conclusion: Term) -> Term:
    return not_(all_of(premise, not_(conclusion)))


def choose(condition: Term, then: Term, otherwise: Term) -> Term:
    if condition is TRUE or then is otherwise:
        return then
    if condition is FALSE:
        return otherwise
    if not then.is_truth:
        low, high = min(then.low, otherwise.low), max(then.high, otherwise.high)
        return _number("ite", (condition, then, otherwise), low, high)
    if then.is_constant:
        condition, then, otherwise = not_(condition), otherwise, then
    if otherwise.is_constant:
        return implies(condition, then) if otherwise is TRUE else all_of(condition, then)
    return Term("ite", (condition, then, otherwise), is_truth=True)


def equal(a: Term, b: Term) -> Term:
    if a.is_truth:
        return choose(a, b, not_(b))
    if a.high < b.low or b.high < a.low:
        return FALSE
    if a is b or a.low == a.high == b.low == b.high:
        return TRUE
    return Term("=", (a, b), is_truth=True)


def at_most(a: Term, b: Term) -> Term:
    if a.high <= b.low:
        return TRUE
    return FALSE if a.low > b.high else Term("<=", (a, b), is_truth=True)


def less(a: Term, b: Term) -> Term:
    return not_(at_most(b, a))


def within(term: Term, low: int, high: int) -> Term:
    if low == high:
        return equal(term, number(low))
    if low <= term.low and term.high <= high:
        return TRUE
    return all_of(at_most(number(low), term), at_most(term, number(high)))


def as_number(term: Term) -> Term:
    return choose(term, ONE, ZERO) if term.is_truth else term


def as_truth(term: Term) -> Term:
    return term if term.is_truth else not_(equal(term, ZERO))


def add(a: Term, b: Term) -> Term:
    return a if b.low == b.high == 0 else _number("+", (a, b), a.low + b.low, a.high + b.high)


def subtract(a: Term, b: Term) -> Term:
    return a if b.low == b.high == 0 else _number("-", (a, b), a.low - b.high, a.high - b.low)


def multiply(a: Term, b: Term) -> Term:
    if b.low == b.high == 1:
        return a
    corners = [x * y for x in (a.low, a.high) for y in (b.low, b.high)]
    return _number("*", (a, b), min(corners), max(corners))


def floor_divide(a: Term, b: Term) -> Term:
    """Python's `//`, for a divisor that is never 0."""
    if b.low == b.high == 1:
        return a
    divisors = [y for y in (b.low, -1, 1, b.high) if y and b.low <= y <= b.high]
    corners = [x // y for x in (a.low, a.high) for y in divisors]
    return _number("//", (a, b), min(corners), max(corners))


def modulo(a: Term, b: Term) -> Term:
    """Python's `%`, for a divisor that is never 0."""
    if a.is_constant and b.is_constant:
        return number(a.low % b.low)
    if a.low >= 0 and a.high < b.low:
        return a
    return _number("%", (a, b), min(0, b.low + 1), max(0, b.high - 1))


def bitwise(op: str, a: Term, b: Term) -> Term:
    """`&`, `|` or `^` on numbers."""
    span = 1 << max(bound.bit_length() for bound in (a.low, a.high, b.low, b.high))
    masks = [term.high for term in (a, b) if term.low >= 0]
    if op == "&" and masks:
        return _number(op, (a, b), 0, min(masks))
    return _number(op, (a, b), 0 if len(masks) == 2 else -span, span - 1)


def _number(op: str, args: tuple[Term, ...], low: int, high: int) -> Term:
    return number(low) if low == high else Term(op, args, low, high, is_truth=False)
