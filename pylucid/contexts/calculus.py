"""The Lucx calculus on two single contexts, seen as sets of (dimension, tag) pairs.

Each operation gives a list, since its result may be several contexts.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from typing import Any, TypeAlias

from pylucid.errors import LimitError

Pairs: TypeAlias = Mapping[Any, Any]

MAX_CONTEXTS = 1_000_000


def union(left: Pairs, right: Pairs) -> list[Pairs]:
    """All pairs of both. Where they clash, one context for each way to choose."""
    choices = {dimension: [tag] for dimension, tag in left.items()}
    for dimension, tag in right.items():
        if tag not in choices.setdefault(dimension, []):
            choices[dimension].append(tag)
    return every_choice(choices)


def intersection(left: Pairs, right: Pairs) -> list[Pairs]:
    return [dict(pair for pair in left.items() if pair in right.items())]


def difference(left: Pairs, right: Pairs) -> list[Pairs]:
    return [dict(pair for pair in left.items() if pair not in right.items())]


def override(left: Pairs, right: Pairs) -> list[Pairs]:
    return [{**left, **right}]


def span(left: Pairs, right: Pairs, *, directed: bool) -> list[Pairs]:
    """Lucx's range: a dimension in both runs from one tag to the other, the rest stay."""
    choices: dict[Any, Sequence[Any]] = {d: [tag] for d, tag in {**left, **right}.items()}
    for dimension in left:
        if dimension in right and left[dimension] != right[dimension]:
            choices[dimension] = dimension.between(left[dimension], right[dimension])
            if not choices[dimension] and directed:
                del choices[dimension]
            elif not choices[dimension]:
                choices[dimension] = dimension.between(right[dimension], left[dimension])
    return every_choice(choices)


def every_choice(choices: Mapping[Any, Sequence[Any]]) -> list[Pairs]:
    """One context for each way to pick a tag for every dimension."""
    size = prod(map(_size, choices.values()))
    if size > MAX_CONTEXTS:
        raise LimitError(f"that is {size:,} contexts; a context set holds at most {MAX_CONTEXTS:,}")
    return [dict(zip(choices, tags, strict=True)) for tags in product(*choices.values())]


def _size(tags: Sequence[Any]) -> int:
    """`len` refuses a range that is longer than a machine word."""
    return tags.index(tags[-1]) + 1 if isinstance(tags, range) and tags else len(tags)
