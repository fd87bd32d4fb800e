"""The three kinds of tag set: the integers, a finite list, and contexts over inner dimensions."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from numbers import Integral
from typing import Any, TypeAlias

from pylucid.contexts.context import Context, trusted_context
from pylucid.contexts.markers import Marker
from pylucid.contexts.spelling import spelled, tag_text, written
from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean

SHOWN = 8
"""How many tags a message lists."""


@dataclass(frozen=True)
class Integers:
    first = 0
    inner = ()

    def find(self, value: object) -> int | None:
        """The tag that equals `value`, or None."""
        return int(value) if isinstance(value, Integral) else None

    def advice(self, wrong: object) -> str:
        return "its tags are the integers"


@dataclass(frozen=True)
class Listed:
    tags: Sequence[Any]
    types: tuple[type, ...] = field(default=(), repr=False)
    """Keeps `[0, 1]` and `[False, True]` apart, which Python holds equal."""

    @classmethod
    def of(cls, name: str, tags: Iterable[Any]) -> "Listed":
        if isinstance(tags, str | set | frozenset) or not isinstance(tags, Iterable):
            raise LucidTypeError(
                f"the tags of {name} must be a list or a range, got a {type(tags).__name__}"
            )
        if isinstance(tags, range):
            listed = cls(tags)
        else:
            frozen = tuple(_usable(name, tag) for tag in tags)
            listed = cls(frozen, tuple(map(type, frozen)))
            if repeated := [tag for i, tag in enumerate(frozen) if listed.position(tag) != i]:
                raise LucidValueError(_twice(name, repeated[0], listed.find(repeated[0])))
        if not listed.tags:
            raise LucidValueError(f"dimension {name} needs at least one tag")
        return listed

    @property
    def first(self) -> Any:
        return self.tags[0]

    @cached_property
    def inner(self) -> tuple[Any, ...]:
        if isinstance(self.tags, range):
            return ()
        return tuple(dict.fromkeys(d for tag in self.tags if isinstance(tag, Context) for d in tag))

    @cached_property
    def _positions(self) -> dict[Any, int]:
        return {tag: position for position, tag in enumerate(self.tags)}

    def position(self, value: object) -> int | None:
        if isinstance(self.tags, range):
            whole = int(value) if isinstance(value, Integral) else None
            return self.tags.index(whole) if whole is not None and whole in self.tags else None
        try:
            return self._positions.get(Context(value) if isinstance(value, dict) else value)
        except TypeError:
            return None

    def find(self, value: object) -> Any:
        position = self.position(value)
        return None if position is None else self.tags[position]

    def advice(self, wrong: object) -> str:
        if isinstance(self.tags, range):
            return f"its tags are {self.tags!r}{self._nearest_number(wrong)}"
        listing = ", ".join(map(spelled, self.tags[:SHOWN])) + (
            ", ..." if self.tags[SHOWN:] else ""
        )
        nearest = self._nearest_number(wrong) or self._nearest_spelling(wrong)
        return f"its tags are {listing}{nearest}"

    def _nearest_spelling(self, wrong: object) -> str:
        """A member of an enum is offered as a program writes it."""
        members = {tag.name: tag for tag in self.tags if isinstance(tag, Enum)}
        if not members:
            return did_you_mean(wrong, self.tags)
        hint = did_you_mean(tag_text(wrong), members)
        return "".join(
            f"; did you mean {written(t)}?" for n, t in members.items() if repr(n) in hint
        )

    def _nearest_number(self, wrong: object) -> str:
        tags = self.tags
        if not isinstance(wrong, int | float):
            return ""
        if isinstance(tags, range) and len(tags) > SHOWN:
            tags = [tags[0], tags[-1]] if abs(tags.step) == 1 else []
        numbers = [tag for tag in tags if isinstance(tag, int | float)]
        return f"; did you mean {min(numbers, key=lambda n: abs(n - wrong))!r}?" if numbers else ""


@dataclass(frozen=True)
class Nested:
    inner: tuple[Any, ...]

    @property
    def first(self) -> Context:
        return trusted_context((d, d.first) for d in self.inner)

    def find(self, value: object) -> Context | None:
        """What the value leaves out stands at its first tag."""
        if isinstance(value, Mapping) and all(d in self.inner for d in value):
            return trusted_context({**self.first, **Context(value)})
        return None

    def advice(self, wrong: object) -> str:
        return f"its tags are contexts over {', '.join(map(str, self.inner))}"


TagSet: TypeAlias = Integers | Listed | Nested


def _twice(name: str, tag: object, other: object) -> str:
    if type(tag) is type(other) or not isinstance(tag, tuple):
        return f"dimension {name} lists the tag {spelled(tag)} twice"
    return (
        f"dimension {name} lists {spelled(tag)} and {spelled(other)}, which Python holds equal, as"
        " it does any tuples of equal items; make them frozen dataclasses"
    )


def _usable(name: str, tag: object) -> object:
    if tag is None or isinstance(tag, Marker):
        raise LucidValueError(f"{tag} cannot be a tag of {name}: it stands for having no tag")
    if isinstance(tag, dict):
        return Context(tag)
    if not isinstance(tag, Hashable):
        raise LucidTypeError(f"the tags of {name} must be hashable, got a {type(tag).__name__}")
    return tag
