"""The expressions of a certificate, and their values: `value_of` in Runs.thy."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import lru_cache, partial
from itertools import product
from typing import Any, NamedTuple, TypeAlias, cast

from pylucid.errors import LimitError

MAX_NUMBER = 2**64
MAX_EFFORT = 500_000_000
REMEMBERED = 20_000


class Marker(Enum):
    BOD = "bod"
    EOD = "eod"
    UNDEFINED = "undefined"
    """Where Python would raise an error. A proof that needs such a value fails."""


BOD, EOD, UNDEFINED = Marker

Value: TypeAlias = int | str | Marker | None
"""True and False are the numbers 1 and 0. None is the event of a run's last step."""
Values: TypeAlias = tuple[Value, ...]

Look: TypeAlias = tuple[int, int]
"""The number of a dimension, and how many steps after the current one it is read."""


class Open(NamedTuple):
    """A value that may depend on a test of time, which is true or false but not yet decided."""

    look: Look
    is_truth: bool = True


Outcome: TypeAlias = Value | Open
Decide: TypeAlias = Callable[[int, int], bool]
"""Decides the test of time that a look reads."""


def holds(value: Value) -> bool:
    return not isinstance(value, Marker) and value is not None and value != 0


def _test(function: Callable[[Value], Value]) -> Callable[[Value], Value]:
    return lambda value: value if value is UNDEFINED else function(value)


def _strict(function: Callable[[Value, Value], Value]) -> Callable[[Value, Value], Value]:
    return lambda a, b: (
        a if isinstance(a, Marker) else b if isinstance(b, Marker) else function(a, b)
    )


def _on_numbers(function: Callable[[int, int], int]) -> Callable[[Value, Value], Value]:
    def result(a: Value, b: Value) -> Value:
        divides = function in (operator.floordiv, operator.mod)
        if not isinstance(a, int) or not isinstance(b, int) or (divides and b == 0):
            return UNDEFINED
        number = function(a, b)
        return number if abs(number) <= MAX_NUMBER else UNDEFINED

    return _strict(result)


def _choice(condition: Value, then: Value, otherwise: Value) -> Value:
    if isinstance(condition, Marker):
        return condition
    return then if holds(condition) else otherwise


UNARY = {
    "not": lambda value: value if isinstance(value, Marker) else not holds(value),
    "holds": _test(holds),
    "isbod": _test(lambda value: value is BOD),
    "iseod": _test(lambda value: value is EOD),
}
BINARY = {
    "==": _strict(operator.eq),
    "!=": _strict(operator.ne),
    "and": _strict(lambda a, b: holds(a) and holds(b)),
    "or": _strict(lambda a, b: holds(a) or holds(b)),
    "<": _on_numbers(operator.lt),
    "<=": _on_numbers(operator.le),
    ">": _on_numbers(operator.gt),
    ">=": _on_numbers(operator.ge),
    "+": _on_numbers(operator.add),
    "-": _on_numbers(operator.sub),
    "*": _on_numbers(operator.mul),
    "//": _on_numbers(operator.floordiv),
    "%": _on_numbers(operator.mod),
}
ARITY = {**dict.fromkeys(UNARY, 1), **dict.fromkeys(BINARY, 2), "if": 3}
_FUNCTIONS: dict[str, Callable[..., Value]] = {**UNARY, **BINARY, "if": _choice}


def _applied(function: Callable[..., Any], *operands: Any) -> Any:
    """The value, if it is the same however the open operands turn out."""
    undecided = [operand for operand in operands if isinstance(operand, Open)]
    if not undecided or (function is _choice and not isinstance(operands[0], Open)):
        return function(*operands)
    if len(undecided) > 3 or not all(operand.is_truth for operand in undecided):
        return Open(undecided[0].look, is_truth=False)
    choices = ((False, True) if isinstance(o, Open) else (o,) for o in operands)
    values = {function(*chosen) for chosen in product(*choices)}
    return values.pop() if len(values) == 1 else Open(undecided[0].look, values == {False, True})


_OPERATORS = {name: lru_cache(4096)(partial(_applied, f)) for name, f in _FUNCTIONS.items()}


@dataclass(frozen=True, eq=False)
class Term:
    """A `"value"`, a `"tag"`, a `"table"` on tags, or an operator on other terms."""

    kind: str
    operands: tuple["Term", ...] = field(default=(), repr=False)
    value: Value = None
    look: Look = (0, 0)
    rows: Mapping[Values, Value] = field(default_factory=dict)
    label: str = ""

    def row(self, *tags: Value) -> Value:
        return self.rows.get(tags, UNDEFINED)


def conjuncts(terms: Sequence[Term]) -> list[Term]:
    """Terms that all hold just where these all do."""
    found: dict[Term, bool] = {}
    waiting = list(reversed(terms))
    while waiting:
        if (term := waiting.pop()) not in found:
            found[term] = term.kind != "and"
            waiting += reversed(term.operands) if term.kind == "and" else ()
    return [term for term, is_leaf in found.items() if is_leaf]


def parts(roots: Sequence[Term]) -> list[Term]:
    """Every term in these, once, and after its operands."""
    done: dict[Term, None] = {}
    waiting = list(reversed(roots))
    while waiting:
        if waiting[-1] in done:
            waiting.pop()
        elif missing := [term for term in waiting[-1].operands if term not in done]:
            waiting += reversed(missing)
        else:
            done[waiting.pop()] = None
    return list(done)


class Effort:
    """Counts the operations of one check, so that no file can make it endless."""

    def __init__(self) -> None:
        self._spent = 0

    def spend(self, operations: int) -> None:
        self._spent += operations
        if self._spent > MAX_EFFORT:
            raise LimitError(f"the check would take more than {MAX_EFFORT:,} operations")


class Formula:
    """Terms that are evaluated together, given a tag for each of `looks`."""

    def __init__(self, roots: Sequence[Term], effort: Effort) -> None:
        terms = parts(roots)
        self._effort, self._cost = effort, 10 + sum(1 + len(term.operands) for term in terms)
        effort.spend(10 * self._cost)
        tags = [term for term in terms if term.kind == "tag"]
        constants = [term for term in terms if term.kind == "value"]
        applied = [term for term in terms if term.kind not in ("tag", "value")]
        slots = {term: slot for slot, term in enumerate(tags + constants + applied)}
        self.looks = [term.look for term in tags]
        self._constants = [term.value for term in constants]
        self._program = [
            (_OPERATORS.get(t.kind) or partial(_applied, t.row), [slots[o] for o in t.operands])
            for t in applied
        ]
        self._results = [slots[root] for root in roots]
        self.outcomes = lru_cache(REMEMBERED // (1 + len(tags)))(self._outcomes)

    def _outcomes(self, tags: tuple[Outcome, ...]) -> tuple[Outcome, ...]:
        self._effort.spend(self._cost)
        known = [*tags, *self._constants]
        fetch = known.__getitem__
        for function, operands in self._program:
            known.append(function(*map(fetch, operands)))
        return tuple(map(fetch, self._results))

    def values(self, tags: tuple[Outcome, ...], decide: Decide) -> Values:
        """It has only those tests of time decided on which the values depend."""
        while True:
            for outcome in (outcomes := self.outcomes(tags)):
                if isinstance(outcome, Open):
                    test, answer = Open(outcome.look), decide(*outcome.look)
                    tags = tuple([answer if tag == test else tag for tag in tags])
                    break
            else:
                return cast("Values", outcomes)
