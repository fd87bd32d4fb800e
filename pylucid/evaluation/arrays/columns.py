"""Point-by-point and selecting operators as operations on whole arrays."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pylucid.contexts import Dimension
from pylucid.evaluation.arrays.arithmetic import Array, applied, widened
from pylucid.evaluation.failures import Unfit
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.nodes import Apply, Constant, Derived, If, Node, Tag, Variable
from pylucid.expressions.walking import children, postorder

_TAG_MARGIN = 64
"""How far the tags reach past the longest array, so that `next` does not run out of them."""
_BLOCK = 2**14


class Column(NamedTuple):
    """A stream from its first tag on. An array with no axis is a value that holds everywhere."""

    values: Array
    ends: bool = True
    """Whether only `eod` follows these values. If not, what follows is not known."""
    is_spare: bool = False
    """Whether nothing else will read these values."""

    @property
    def is_constant(self) -> bool:
        return self.values.ndim == 0


def column(root: Node, along: Dimension, size: int) -> Column:
    """The values of an expression over arrays of at most `size` values, or `Unfit`."""
    if not along.is_integer:
        raise Unfit
    nodes = list(postorder([root], _below))
    uses = Counter(child for node in nodes for child in _below(node))
    # Every operator but `truth` makes a new array, which its only reader is free to use up.
    spare = {
        node for node in nodes if uses[node] == 1 and builtin_name(node) not in (None, "truth")
    }
    columns: dict[Node, Column] = {}
    for node in nodes:
        below = _below(node)
        if not all(child in columns for child in below):
            raise Unfit  # a recurrence
        operands = [columns[child]._replace(is_spare=child in spare) for child in below]
        columns[node] = _column(node, operands, along, size)
        for child in below:
            uses[child] -= 1
            if not uses[child]:
                del columns[child]
    return columns[root]


def _below(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Variable) and node.is_defined:
        return (node.definition,)
    return children(node)


def _column(node: Node, operands: list[Column], along: Dimension, size: int) -> Column:
    match node:
        case Constant():
            return Column(widened(node.value), ends=False)
        case Derived(name="elements", operands=(Constant(),)) if node.dimension is along:
            if operands[0].values.ndim == 1:
                return Column(operands[0].values)
        case _ if any(map(_is_array, _below(node))):
            pass  # an array that is one value, and not a stream of them
        case Tag() if node.dimension is along:
            return Column(np.arange(size + _TAG_MARGIN, dtype=np.int64), ends=False)
        case Variable(is_defined=True):
            return operands[0]
        case Apply():
            values, ends = _aligned(operands)
            spare = next((v for v, x in zip(values, operands, strict=True) if x.is_spare), None)
            return Column(applied(builtin_name(node), values, spare), ends)
        case If():
            return _choice(*operands)
        case Derived() if node.name in _OPERATORS and node.dimension in (along, None):
            return _OPERATORS[node.name](*operands)
    raise Unfit


def _is_array(node: Node) -> bool:
    return isinstance(node, Constant) and isinstance(node.value, np.ndarray)


def _aligned(columns: Sequence[Column]) -> tuple[list[Array], bool]:
    """The columns cut to the shortest, and whether one of them ends there."""
    rows = [column for column in columns if not column.is_constant]
    length = min((len(row.values) for row in rows), default=0)
    ends = any(row.ends and len(row.values) == length for row in rows)
    return [c.values if c.is_constant else c.values[:length] for c in columns], ends


def _row(x: Column) -> Array:
    if x.is_constant:
        raise Unfit
    return x.values


def _alike(*arrays: Array) -> Sequence[Array]:
    """One array cannot hold both 1 and 1.0, or both 1 and True."""
    if len({array.dtype for array in arrays}) > 1:
        raise Unfit
    return arrays


def _choice(condition: Column, then: Column, otherwise: Column) -> Column:
    if condition.is_constant:
        return then if condition.values else otherwise
    (test, *branches), _ = _aligned([condition, then, otherwise])
    ends = condition.ends and len(test) == len(condition.values)
    return Column(np.where(test, *_alike(*branches)), ends)


def _truth(x: Column) -> Column:
    return x._replace(values=applied("truth", [x.values]))


def _not(x: Column) -> Column:
    return x._replace(values=applied("not", [x.values]))


def _at(position: int, x: Column) -> Column:
    if not x.is_constant and len(x.values) <= position:
        raise Unfit
    return x if x.is_constant else Column(np.asarray(x.values[position]), ends=False)


def _reverse(x: Column) -> Column:
    if not x.ends:
        raise Unfit
    return Column(_row(x)[::-1])


def _fby(x: Column, y: Column) -> Column:
    return Column(np.hstack(_alike(_at(0, x).values, _row(y))), y.ends)


def _pby(x: Column, y: Column) -> Column:
    return _reverse(_fby(x, _reverse(y)))


def _wvr(x: Column, y: Column) -> Column:
    (values, condition), ends = _aligned([x, _truth(y)])
    length = len(_row(y._replace(values=condition)))
    if ends and not y.ends:
        ends = bool(y.values[length:].any())  # it ends only where it selects an X that has
    return Column(_selected(np.broadcast_to(values, length), condition), ends)


def _selected(values: Array, condition: Array) -> Array:
    """`values[condition]`, but by positions, which is quicker. A block's stay in the cache."""
    kept, count = np.empty(np.count_nonzero(condition), values.dtype), 0
    for start in range(0, len(values), _BLOCK):
        block = values[start : start + _BLOCK].compress(condition[start : start + _BLOCK])
        kept[count : count + len(block)] = block
        count += len(block)
    return kept


def _upon(x: Column, y: Column) -> Column:
    values, places = _row(x), np.hstack([0, np.cumsum(_row(_truth(y)))])
    length = int(np.searchsorted(places, len(values)))
    ends = y.ends if length == len(places) else x.ends
    return Column(values[places[:length]], ends)


def _negated(operator: Callable[[Column, Column], Column]) -> Callable[[Column, Column], Column]:
    return lambda x, y: operator(x, _not(y))


_SELECTIONS: dict[str, Callable[[Column, Column], Column]] = {
    "wvr": _wvr,
    "rwvr": lambda x, y: _reverse(_wvr(x, y)),
    "asa": lambda x, y: _at(0, _wvr(x, y)),
    "ala": lambda x, y: _at(0, _reverse(_wvr(x, y))),
    "upon": _upon,
    "rupon": lambda x, y: _upon(_reverse(x), _reverse(y)),
}

_OPERATORS: dict[str, Callable[..., Column]] = {
    **_SELECTIONS,
    **{f"n{name}": _negated(operator) for name, operator in _SELECTIONS.items()},
    "first": lambda x: _at(0, x),
    "second": lambda x: _at(1, x),
    "last": lambda x: _at(0, _reverse(x)),
    "prelast": lambda x: _at(1, _reverse(x)),
    "next": lambda x: x if x.is_constant else x._replace(values=x.values[1:]),
    "fby": _fby,
    "pby": _pby,
    "and": lambda x, y: _choice(x, _truth(y), Column(np.asarray(False), ends=False)),
    "or": lambda x, y: _choice(x, Column(np.asarray(True), ends=False), _truth(y)),
}
