"""Evaluating flat expressions on columns, with exactly the values that Python gives.

NumPy does the work where the bounds of the operands show that it is exact. Everywhere else the
operator itself is called, once for each combination of values that occurs.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pylucid.contexts import Dimension, Marker
from pylucid.expressions.algebra import EQUALITIES, OPERATORS, ORDERINGS, builtin_name
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.walking import children, postorder
from pylucid.reconstruction.explicit.columns import (
    FAILED,
    LARGEST,
    Codebook,
    Column,
    Sort,
    distinct,
    integer_type,
    numbers,
    truths,
)

_LOGIC: dict[str | None, Callable[..., Any]] = {
    "bitand": operator.and_,
    "bitor": operator.or_,
    "bitxor": operator.xor,
    "xor": operator.xor,
    "invert": operator.invert,
    "not": operator.invert,
    "truth": lambda array: array,
}


class Program:
    """Some expressions, with what they share worked out once and dropped after its last use."""

    def __init__(self, roots: Sequence[Node], codebook: Codebook) -> None:
        self._roots, self._codebook = roots, codebook
        self._order = list(postorder(roots, children))
        last_user = {child: node for node in self._order for child in children(node)}
        self._spent: dict[Node, list[Node]] = {}
        for node in last_user.keys() - set(roots):
            self._spent.setdefault(last_user[node], []).append(node)
        self._constants: dict[Node, Column] = {
            node: codebook.constant(node.value)
            for node in self._order
            if isinstance(node, Constant)
        }

    def run(self, tags: Callable[[Dimension], Column]) -> list[Column]:
        columns: dict[Node, Column] = {}
        for node in self._order:
            if isinstance(node, Apply | If):
                columns[node] = self._column(node, [columns[child] for child in children(node)])
            else:
                columns[node] = (
                    tags(node.dimension) if isinstance(node, Tag) else self._constants[node]
                )
            for spent in self._spent.get(node, ()):
                del columns[spent]
        return [columns[root] for root in self._roots]

    def _column(self, node: Apply | If, operands: list[Column]) -> Column:
        if isinstance(node, If):
            return self._choice(*operands)
        name, sorts = builtin_name(node), {operand.sort for operand in operands}
        if sorts == {Sort.TRUTH} and name in _LOGIC:
            return truths(_LOGIC[name](*(operand.array for operand in operands)))
        if name is not None and Sort.CODE not in sorts and (exact := _arithmetic(name, operands)):
            return exact
        if name in EQUALITIES and not any(operand.irregular for operand in operands):
            left, right = self._alike(operands)
            if self._codebook.exact:
                return truths(node.operator.function(left.array, right.array))
        return self._tabulated(lambda *values: applied(node, values), operands)

    def _choice(self, condition: Column, *branches: Column) -> Column:
        if condition.sort is not Sort.TRUTH:
            return self._tabulated(chosen, [condition, *branches])
        column = _select(condition, *self._alike(list(branches)))
        # The condition may have guarded against every failure, which leaves a plainer column.
        return self._tabulated(_same, [column]) if column.irregular else column

    def _alike(self, columns: list[Column]) -> list[Column]:
        if len({column.sort for column in columns}) == 1:
            return columns
        return [
            column if column.sort is Sort.CODE else self._tabulated(_same, [column], coded=True)
            for column in columns
        ]

    def _tabulated(
        self, function: Callable[..., Any], operands: list[Column], *, coded: bool = False
    ) -> Column:
        entries, which = distinct(operands)
        values = list(map(self._codebook.decoded, (c.sort for c in operands), entries))
        results = list(map(function, *values)) if values else [function()]
        return self._codebook.column(results, coded=coded).take(which)


def _same(value: object) -> object:
    return value


def applied(node: Apply, values: Sequence[Any]) -> Any:
    for value in values:
        if value is FAILED or (isinstance(value, Marker) and not node.operator.sees_markers):
            return value
    try:
        return node.operator.function(*values)
    except Exception:
        return FAILED


def chosen(condition: Any, then: Any, otherwise: Any) -> Any:
    if condition is FAILED or isinstance(condition, Marker):
        return condition
    try:
        return then if condition else otherwise
    except Exception:
        return FAILED


def _select(condition: Column, then: Column, otherwise: Column) -> Column:
    # Several times faster than np.where, which branches on each element.
    mask = condition.array if then.sort is Sort.TRUTH else condition.array.view(np.int8)
    array = otherwise.array ^ ((then.array ^ otherwise.array) * mask)
    low, high = min(then.low, otherwise.low), max(then.high, otherwise.high)
    return Column(array, then.sort, low, high, then.irregular or otherwise.irregular)


def _arithmetic(name: str, operands: list[Column]) -> Column | None:
    """The operator on integers or truth values, if NumPy is sure to agree with Python."""
    function = OPERATORS[name].function
    if name in EQUALITIES or name in ORDERINGS:
        return truths(function(*(operand.array for operand in operands)))
    bounds = _bounds(name, *operands) if len(operands) == 2 else None
    if bounds is None or max(map(abs, bounds)) >= LARGEST:
        return None
    wide = integer_type(*bounds, *(end for c in operands for end in (c.low, c.high)))
    return numbers(function(*(c.array.astype(wide, copy=False) for c in operands)), *bounds)


def _bounds(name: str, left: Column, right: Column) -> tuple[int, int] | None:
    monotone = name in ("add", "sub", "mul") or (name == "floordiv" and right.low > 0)
    if monotone or (name in ("lshift", "rshift") and right.low >= 0 and right.high < 64):
        function = OPERATORS[name].function
        corners = [function(a, b) for a in (left.low, left.high) for b in (right.low, right.high)]
        return min(corners), max(corners)
    if name == "mod" and right.low > 0:
        return 0, right.high - 1
    if name in ("bitand", "bitor", "bitxor") and min(left.low, right.low) >= 0:
        return 0, (1 << max(left.high, right.high).bit_length()) - 1
    return None
