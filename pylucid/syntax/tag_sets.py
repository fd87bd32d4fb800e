"""What follows the colon in `dimension d : ordered finite nonperiodic {1 to 31};`."""

import math
from collections.abc import Sequence

from lark import Token

from pylucid.contexts import Order
from pylucid.errors import did_you_mean
from pylucid.syntax.grammar import Tree, tokens
from pylucid.syntax.source import Source

ENDLESS = 2**62
"""The last tag of `{0 to INF+}`. Python's ranges have a length, which must fit a machine word."""

_OPPOSITES = [("ordered", "unordered"), ("finite", "infinite"), ("periodic", "nonperiodic")]
_QUALITIES = [*(word for pair in _OPPOSITES for word in pair), "enumerated", "lower", "upper"]


def order_of(qualities: Tree, source: Source) -> Order:
    words = tokens(qualities)
    for word in words:
        if word not in _QUALITIES:
            hint = did_you_mean(word[:100], _QUALITIES)
            raise source.error(word, f"{word} does not describe a tag set{hint}")
    for one, other in _OPPOSITES:
        if one in words and other in words:
            raise source.error(qualities, f"a tag set cannot be both {one} and {other}")
    if "unordered" in words:
        return "unordered"
    return "periodic" if "periodic" in words else "ordered"


def range_of(tree: Tree, bounds: Sequence[object], source: Source) -> range | None:
    """`low to high step n`, with both ends included. None is all the integers."""
    _expect(tokens(tree), source)
    low, high, step = (*bounds, 1)[:3]
    if (low, high, step) == (-math.inf, math.inf, 1):
        return None
    if low == -math.inf:
        cause = "there must be a first value: start at a number, or write INF- to INF+"
        raise source.error(tree, cause)
    if isinstance(low, int) and isinstance(step, int) and high == math.inf:
        high = low + ENDLESS
    if type(low) is not int or type(high) is not int or type(step) is not int or step == 0:
        raise source.error(tree, "a span takes whole numbers, and a step other than 0")
    numbers = range(low, high + (1 if step > 0 else -1), step)
    if not numbers:
        raise source.error(tree, "this span is empty; to count down, add 'step -1'")
    return numbers


def _expect(words: list[Token], source: Source) -> None:
    for word, expected in zip(words, ("to", "step"), strict=False):
        if word != expected:
            raise source.error(
                word, f"expected an operator, ',' or '{expected}', but found '{word}'"
            )
