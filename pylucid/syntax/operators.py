"""From the spelling of an operator to its node, with the checks that the Python DSL makes."""

from collections.abc import Sequence
from functools import reduce

from pylucid.contexts import Dimension
from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean
from pylucid.expressions.algebra import apply
from pylucid.expressions.comparisons import check_comparison
from pylucid.expressions.equations import EQUATIONS, FALSE, derived
from pylucid.expressions.nodes import Constant, Node, Where
from pylucid.expressions.printing.literals import CONSTRUCTORS as BY_TYPE
from pylucid.expressions.printing.notation import BY_NAME, INFIX, PREFIX

_INFIX = {symbol: name for name, (symbol, _) in INFIX.items()} | {
    "&&": "and",
    "||": "or",
    **{word: word for word in ("eq", "ne", "lt", "le", "gt", "ge", "mod")},
    "\\union": "bitor",
    "\\intersection": "bitand",
    "\\intersect": "bitand",
    "\\difference": "sub",
    "\\differentiate": "sub",
    "\\isSubContext": "le",
    "\\isSupContext": "ge",
}
_PREFIX = {symbol: name for name, (symbol, _) in PREFIX.items()} | {"!": "not", "neg": "neg"}
_SYNONYMS = {"rasa": "ala", "nrasa": "nala", "whenever": "wvr"}
_ALONG = {"length": 1, "elements": 1}

CONSTRUCTORS = {f"\\{kind.rpartition('.')[2].lower()}": way.make for kind, way in BY_TYPE.items()}


def name_of_infix(symbol: str) -> str | None:
    return _INFIX.get(symbol)


def infix(symbol: str, left: Node, right: Node) -> Node:
    if symbol not in _INFIX:
        hint = _nearest(symbol, [*_INFIX, "\\in"])
        raise LucidValueError(f"{symbol} is not an operator of two operands{hint}")
    name = _INFIX[symbol]
    if name in EQUATIONS:
        return derived(name, left, right)
    node = apply(name, left, right)
    check_comparison(node)
    return node


def prefix(symbol: str, operand: Node) -> Node:
    return apply(_PREFIX[symbol], operand)


def along(word: str, operands: Sequence[Node], dimension: Dimension) -> Node:
    """`first.d X`, `X fby.d Y` and their kin."""
    if word in _PREFIX:
        return prefix(word, *operands)
    return derived(_SYNONYMS.get(word, word), *operands, dimension=dimension)


def among(value: Node, choices: Sequence[Node]) -> Node:
    """`X \\in {A, B}`"""
    tests = [infix("==", value, choice) for choice in choices]
    return reduce(lambda either, test: derived("or", either, test), tests) if tests else FALSE


def by_name(word: str, operands: Sequence[Node], dimension: Dimension) -> Node:
    """`\\abs(X)`, `\\length.d(X)`, `\\local.d(X)`, or `\\dimension.d`: the dimension as a value."""
    name, counts = word[1:], {**BY_NAME, **_ALONG, "local": 1, "dimension": 0}
    if name not in counts:
        hint = _nearest(word, [*(f"\\{name}" for name in counts), *CONSTRUCTORS])
        raise LucidValueError(f"{word} is not a built-in function{hint}")
    if len(operands) != counts[name]:
        raise LucidTypeError(f"{word} takes {counted(counts[name])}, and got {len(operands)}")
    if name == "dimension":
        return Constant(dimension)
    if name == "local":
        return Where(operands[0], (dimension,))
    return along(name, operands, dimension) if name in _ALONG else apply(name, *operands)


def counted(number: int, thing: str = "argument") -> str:
    return f"{number} {thing}{'' if number == 1 else 's'}"


def _nearest(word: str, choices: Sequence[str]) -> str:
    names = (choice[1:] for choice in choices if choice.startswith("\\"))
    return did_you_mean(word[1:100], names).replace("'", "'\\", 1)
