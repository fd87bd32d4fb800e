"""Python's operators on arrays, wherever NumPy gives exactly Python's values.

Every array here is of bool, int64 or float64. Anything that would overflow, round differently or
raise an exception in Python is `Unfit`, and is left to a path that works value by value.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pylucid.evaluation.failures import Unfit
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS

Array: TypeAlias = NDArray[Any]

_INT64, _EXACT_IN_FLOAT = 2**63, 2**53
_WIDEST = {"b": np.bool_, "i": np.int64, "u": np.int64, "f": np.float64}

_UFUNCS: dict[str, Callable[..., Array]] = {
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "truediv": np.true_divide,
    "floordiv": np.floor_divide,
    "mod": np.remainder,
    "pow": np.power,
    "neg": np.negative,
    "pos": np.positive,
    "abs": np.absolute,
    "eq": np.equal,
    "ne": np.not_equal,
    "lt": np.less,
    "le": np.less_equal,
    "gt": np.greater,
    "ge": np.greater_equal,
    "bitand": np.bitwise_and,
    "bitor": np.bitwise_or,
    "bitxor": np.bitwise_xor,
    "invert": np.invert,
    "not": np.logical_not,
    "xor": np.logical_xor,
    "truth": lambda values: values.astype(bool, copy=False),
}
_LOGICAL = frozenset({"not", "xor", "truth"})
_BITWISE = frozenset({"bitand", "bitor", "bitxor", "invert"})
_FLOATING = frozenset({"add", "sub", "mul", "truediv"})
_DIVISIONS = frozenset({"truediv", "floordiv", "mod"})


def widened(values: object) -> Array:
    """A number or a row of them, in the type that holds Python's value for each."""
    if type(values) not in (bool, int, float, np.ndarray):
        raise Unfit
    array = np.asarray(values)
    kind = array.dtype.kind
    if kind not in _WIDEST or array.itemsize > 8 or (kind == "u" and _largest(array) >= _INT64):
        raise Unfit
    return array.astype(_WIDEST[kind], copy=False)


def applied(name: str | None, operands: list[Array], spare: Array | None = None) -> Array:
    """The built-in operator of that name, point by point. It may write over a `spare` operand."""
    if name is None or name not in _UFUNCS:
        raise Unfit
    kinds = {operand.dtype.kind for operand in operands}
    if name in _BITWISE and "f" in kinds:
        raise Unfit
    if name not in _LOGICAL | _BITWISE:
        if name not in EQUALITIES | ORDERINGS:
            operands = [x.astype(np.int64) if x.dtype == bool else x for x in operands]
        _require_exact(name, operands, floats="f" in kinds or name == "truediv")
    with np.errstate(all="ignore"):
        if spare is not None and spare.ndim and spare.dtype.kind == "f" and name in _FLOATING:
            return _UFUNCS[name](*operands, out=spare)
        return np.asarray(_UFUNCS[name](*operands))


def _require_exact(name: str, operands: list[Array], *, floats: bool) -> None:
    if name in _DIVISIONS and not operands[1].all():
        raise Unfit
    if floats:
        integers = (x for x in operands if x.dtype.kind == "i")
        exact = name != "pow" and all(_largest(x) <= _EXACT_IN_FLOAT for x in integers)
    elif name == "pow":
        base, exponent = map(_largest, operands)
        exact = bool((operands[1] >= 0).all()) and base ** min(exponent, 64) < _INT64
    elif name == "mul":
        exact = _largest(operands[0]) * _largest(operands[1]) < _INT64
    else:
        exact = name in EQUALITIES | ORDERINGS or sum(map(_largest, operands)) < _INT64
    if not exact:
        raise Unfit


def _largest(integers: Array) -> int:
    return max(-int(integers.min(initial=0)), int(integers.max(initial=0)))
