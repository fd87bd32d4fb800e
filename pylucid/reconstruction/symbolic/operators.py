"""Python's operators as gates, for the operands on which they need no table."""

from collections.abc import Callable, Sequence
from functools import partial, reduce

from pylucid.expressions.algebra import EQUALITIES, OPERATORS
from pylucid.expressions.nodes import Operator
from pylucid.reconstruction.symbolic import terms
from pylucid.reconstruction.symbolic.terms import FALSE, ONE, TRUE, ZERO, Term, choose, equal, not_
from pylucid.reconstruction.symbolic.values import NONE, RAISES, Case, Value, merged
from pylucid.reconstruction.systems.vocabulary import AS_TRUTH

WIDEST = 1024
"""The most bits that a shift or a power may give."""

_LOGICAL: dict[str, Callable[..., Term]] = {
    "truth": lambda a: a,
    "not": not_,
    "xor": lambda a, b: not_(equal(a, b)),
    "iseod": lambda a: FALSE,
    "isbod": lambda a: FALSE,
}
_ON_TRUTHS: dict[str, Callable[..., Term]] = {
    "bitand": terms.all_of,
    "bitor": terms.any_of,
    "bitxor": _LOGICAL["xor"],
    "invert": not_,
    "eq": equal,
    "ne": _LOGICAL["xor"],
}
_ON_NUMBERS: dict[str, Callable[..., Term]] = {
    "add": terms.add,
    "sub": terms.subtract,
    "mul": terms.multiply,
    "pos": lambda a: a,
    "neg": lambda a: terms.subtract(ZERO, a),
    "abs": lambda a: choose(terms.less(a, ZERO), terms.subtract(ZERO, a), a),
    "invert": lambda a: terms.subtract(terms.number(-1), a),
    "eq": equal,
    "ne": lambda a, b: not_(equal(a, b)),
    "lt": terms.less,
    "le": terms.at_most,
    "gt": lambda a, b: terms.less(b, a),
    "ge": lambda a, b: terms.at_most(b, a),
    "bitand": partial(terms.bitwise, "&"),
    "bitor": partial(terms.bitwise, "|"),
    "bitxor": partial(terms.bitwise, "^"),
}
_DIVISIONS = {"floordiv": terms.floor_divide, "mod": terms.modulo}
_BY_AMOUNT: dict[str, Callable[[Term, int], Term]] = {
    "lshift": lambda a, n: terms.multiply(a, terms.number(1 << n)),
    "rshift": lambda a, n: terms.floor_divide(a, terms.number(1 << n)),
    "pow": lambda a, n: reduce(terms.multiply, [a] * n, ONE),
}


def gates(operator: Operator, operands: Sequence[Case]) -> Value | None:
    """The operator's value in these cases, whatever their guards; None if it has no gates."""
    name = "truth" if operator is AS_TRUTH else operator.name
    if operator is not AS_TRUTH and OPERATORS.get(name) is not operator:
        return _extreme(operator, operands)
    if any(case.table for case in operands):
        return _on_tables(name, *operands) if len(operands) == 2 else None
    args = [case.term for case in operands]
    if name in _LOGICAL:
        return [Case(TRUE, _LOGICAL[name](*map(terms.as_truth, args)))]
    if name in _ON_TRUTHS and all(arg.is_truth for arg in args):
        return [Case(TRUE, _ON_TRUTHS[name](*args))]
    numbers = map(terms.as_number, args)
    if name in _ON_NUMBERS:
        return [Case(TRUE, _ON_NUMBERS[name](*numbers))]
    if name in _DIVISIONS:
        return _divided(name, *numbers)
    return _by_amount(name, *numbers) if name in _BY_AMOUNT else None


def _divided(name: str, a: Term, b: Term) -> Value:
    by_zero = equal(b, ZERO)
    result = _DIVISIONS[name](a, choose(by_zero, ONE, b))
    return merged([RAISES.given(by_zero), Case(not_(by_zero), result)])


def _by_amount(name: str, a: Term, b: Term) -> Value | None:
    """A shift or a power, with a case for each value of its right operand."""
    bits = b.high * (max(-a.low, a.high, 1).bit_length() if name == "pow" else 1)
    if bits > WIDEST or (name == "pow" and b.low < 0):
        return None
    amounts = range(max(b.low, 0), b.high + 1)
    results = [Case(terms.within(b, n, n), _BY_AMOUNT[name](a, n)) for n in amounts]
    return merged([RAISES.given(terms.less(b, ZERO)), *results])


def _extreme(operator: Operator, operands: Sequence[Case]) -> Value | None:
    """`lift(min)` or `lift(max)` of numbers."""
    if operator.function is not min and operator.function is not max:
        return None
    if len(operands) < 2 or any(case.table or case.term.is_truth for case in operands):
        return None

    def better(a: Term, b: Term) -> Term:
        return choose(terms.at_most(a, b), *((a, b) if operator.function is min else (b, a)))

    return [Case(TRUE, reduce(better, (case.term for case in operands)))]


def _on_tables(name: str, a: Case, b: Case) -> Value | None:
    if name in EQUALITIES:
        same = _same(a, b) if a.table else _same(b, a)
        return None if same is None else [Case(TRUE, same if name == "eq" else not_(same))]
    arithmetic = name in _ON_NUMBERS or name in _DIVISIONS or name in _BY_AMOUNT
    return [RAISES] if arithmetic and {a.table, b.table} == {NONE, None} else None


def _same(listed: Case, other: Case) -> Term | None:
    """Only text and None are sure to equal themselves, and no number."""
    if not (listed.table and listed.table.is_plain):
        return None
    if other.table is None:
        return FALSE
    if other.table is listed.table:
        return equal(listed.term, other.term)
    if other.table.is_plain and other.term.is_constant:
        position = listed.table.positions.get(other.table.entries[other.term.low])
        return FALSE if position is None else equal(listed.term, terms.number(position))
    return None
