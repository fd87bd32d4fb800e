"""Terms, steps and times as text."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import islice

from pylucid.proofs.checker.contents import Frame, Model, Statement, Time
from pylucid.proofs.checker.terms import ARITY, Marker, Term, Value, parts
from pylucid.proofs.checker.zones import meaning

SHOWN_ROWS = 50

_RESERVED = {*ARITY, "then", "else", "true", "false", "none", "bod", "eod", "prev", "next"}


def step_words(model: Model, step: Frame | None) -> str:
    if step is None or isinstance(step, Marker):
        return "the end of the run"
    named = zip(model.state + model.event, step, strict=False)
    pairs = [f"{name_words(d.name)[:80]}:{value_words(tag)[:80]}" for d, tag in islice(named, 20)]
    return f"[{', '.join(pairs)}{', ...' * (len(step) > 20)}]"


class Notation:
    """The text of terms. A long one gets a number, so that the whole stays linear in size."""

    def __init__(self, statement: Statement, roots: Sequence[Term]) -> None:
        model, self._time = statement.model, statement.time or Time()
        self._names = [name_words(dimension.name) for dimension in model.state + model.event]
        self._tests = list(self._time.tests)
        roots = [*(mark.condition for mark in self._time.marks), *roots]
        self._texts: dict[Term, str] = {}
        self._numbered: dict[Term, str] = {}
        self.definitions: list[str] = []
        terms = parts(roots)
        uses = Counter([*roots, *(operand for term in terms for operand in term.operands)])
        for term in terms:
            text = self._texts[term] = self._text(term)
            if term.kind == "table" or len(text) > (60 if uses[term] > 1 else 200):
                self._numbered[term] = f"#{len(self._numbered) + 1}"
                self.definitions += [f"{self[term]} = {text}", *_rows(term)]

    def __getitem__(self, term: Term) -> str:
        return self._numbered.get(term) or self._texts[term]

    def _text(self, term: Term) -> str:
        inner = [self._operand(operand, term) for operand in term.operands]
        match term.kind:
            case "value":
                return value_words(term.value)
            case "tag":
                return self._look(*term.look)
            case "==" if self._is_test(term):
                return self._look(*term.operands[0].look, passes=bool(term.operands[1].value))
            case "table":
                return f"the table {term.label!r} of ({', '.join(inner)})"
            case "if":
                return "if {} then {} else {}".format(*inner)
        if len(inner) == 1:
            return f"{term.kind}({self[term.operands[0]]})"
        return f" {term.kind} ".join(inner)

    def _is_test(self, term: Term) -> bool:
        """Whether it says that a test of time is true, or that it is false."""
        tag, value = term.operands if term.kind == "==" else (term, term)
        return tag.look[0] >= len(self._names) and isinstance(value.value, bool)

    def _look(self, column: int, offset: int, *, passes: bool = True) -> str:
        number = column - len(self._names)
        name = self._names[column] if number < 0 else self._test(*self._tests[number], passes)
        steps = f", {abs(offset)}" * (abs(offset) > 1)
        return f"{'next' if offset > 0 else 'prev'}({name}{steps})" if offset else name

    def _test(self, instant: int, limit: int, passes: bool) -> str:
        time = self._time
        amount, is_strict = meaning(limit)
        comparison = ("<" if is_strict else "<=") if passes else (">=" if is_strict else ">")
        if instant < time.first_mark:
            return f"[{clock_words(time, instant)} {comparison} {time_words(time, amount)}]"
        condition, number, _ = time.marks[instant - time.first_mark]
        since = f"since({self[condition]}{f', count={number}' * (number > 1)})"
        return f"[{since} {comparison} {duration_words(time, amount)}]"

    def _operand(self, operand: Term, of: Term) -> str:
        is_atom = operand in self._numbered or ARITY.get(operand.kind, 0) < 2
        is_atom |= self._is_test(operand)
        comparison = operand.kind in ("==", "!=", "<", "<=", ">", ">=")
        if of.kind == "if":
            bare = operand.kind != "if" or operand not in of.operands[:2]
        else:
            bare = of.kind in ("and", "or") and (comparison or operand.kind == of.kind)
        return self[operand] if is_atom or bare else f"({self[operand]})"


def _rows(table: Term) -> Iterator[str]:
    for tags, value in islice(table.rows.items(), SHOWN_ROWS):
        yield f"  ({', '.join(map(value_words, tags))}) gives {value_words(value)}"
    yield from more(len(table.rows), "row")


def more(total: int, noun: str) -> list[str]:
    return [f"  and {counted(total - SHOWN_ROWS, noun)} more, in the file"] * (total > SHOWN_ROWS)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def value_words(value: Value) -> str:
    if isinstance(value, Marker):
        return value.value
    return repr(value) if isinstance(value, str) else str(value).lower()


def name_words(name: str) -> str:
    plain = name.isidentifier() and name.isprintable() and name not in _RESERVED
    return name if plain else f"tag({name!r})"


def clock_words(time: Time, zero: int) -> str:
    return "true time" if zero == 1 else f"the clock {time.clocks[zero - 2].name!r}"


def duration_words(time: Time, ticks: int) -> str:
    """Exactly: as a decimal where that can be."""
    amount = Fraction(ticks, time.ticks)
    decimal = Decimal(amount.numerator) / amount.denominator
    return (f"{decimal:f}" if decimal == amount else str(amount)) + " s" * time.in_seconds


def time_words(time: Time, ticks: int) -> str:
    if time.start is None:
        return duration_words(time, ticks)
    microseconds, rest = divmod(ticks * 10**6, time.ticks)
    with suppress(OverflowError):
        if not rest:
            return str(time.start + timedelta(microseconds=microseconds))
    return f"{duration_words(time, ticks)} after {time.start}"
