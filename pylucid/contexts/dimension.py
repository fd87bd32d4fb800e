"""A dimension: its tags, their order, and its place in a context."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeAlias, get_args
from uuid import uuid4
from weakref import WeakValueDictionary

from pylucid.contexts.context import Context, ContextLike, trusted_context
from pylucid.contexts.inhabitants import inhabitants, is_type
from pylucid.contexts.markers import bod, eod
from pylucid.contexts.spelling import written
from pylucid.contexts.tags import Integers, Listed, Nested, TagSet
from pylucid.errors import LucidTypeError, LucidValueError, TagError, did_you_mean

Order: TypeAlias = Literal["ordered", "unordered", "periodic"]


class _Identity(NamedTuple):
    name: str
    tag_set: TagSet
    order: Order
    scope: int = 0
    """Sets a local dimension apart from every other of its name."""
    outer: Dimension | None = None
    member: Dimension | None = None


class Dimension:
    """A dimension as the engines see it; the public class adds `tag`, which is a stream.

    Dimensions that are declared alike are one object. So they compare and hash at the speed of
    identity, and come back from a pickle as themselves.
    """

    _declared: ClassVar[WeakValueDictionary[tuple[type, _Identity], Any]] = WeakValueDictionary()
    _identity: _Identity

    name: str
    order: Order
    tags: Sequence[Any] | None
    """The tags of a finite dimension, or None."""
    first: Any
    """The tag at which it stands in a context that does not mention it."""
    outer: Dimension | None
    """For `a.b`, this is `a` and `member` is `b`."""
    member: Dimension | None

    def __new__(
        cls,
        name: str,
        tags: Iterable[Any] | None = None,
        *,
        order: Order = "ordered",
        inner: Iterable[Dimension] = (),
    ) -> Self:
        if not isinstance(name, str) or not name:
            raise LucidTypeError(f"a dimension's name is a string that is not empty, got {name!r}")
        if order not in get_args(Order):
            raise LucidValueError(f"order is one of {get_args(Order)}, got {order!r}")
        tag_set = _tag_set(name, tags, tuple(inner))
        if not isinstance(tag_set, Listed) and order != "ordered":
            raise LucidValueError(f"dimension {name} needs a list of tags to be {order}")
        order = "unordered" if isinstance(tag_set, Nested) else order
        return cls._the(_Identity(name, tag_set, order))

    @classmethod
    def _the(cls, identity: _Identity) -> Self:
        self = object.__new__(cls)
        tag_set = identity.tag_set
        tags = tag_set.tags if isinstance(tag_set, Listed) else None
        vars(self).update(identity._asdict(), _identity=identity, tags=tags, first=tag_set.first)
        declared: Self = cls._declared.setdefault((cls, identity), self)
        return declared

    def fresh(self, name: str | None = None) -> Self:
        """A dimension like this one, and distinct from every other."""
        return self._the(_Identity(name or self.name, *self.shape, scope=uuid4().int))

    @property
    def shape(self) -> tuple[TagSet, Order]:
        """Equal for dimensions that differ in nothing but their names."""
        return self._identity.tag_set, self.order

    @property
    def is_integer(self) -> bool:
        """Whether its tags are all the integers, so that a tag is its own position."""
        return isinstance(self._identity.tag_set, Integers)

    @property
    def inner(self) -> tuple[Dimension, ...]:
        """The dimensions inside its tags, where those are contexts."""
        return self._identity.tag_set.inner

    @property
    def root(self) -> Dimension:
        """The outermost dimension, whose tag holds this one's."""
        return self if self.outer is None else self.outer.root

    def has(self, value: object) -> bool:
        return self._identity.tag_set.find(value) is not None

    def checked(self, value: object) -> Any:
        """The tag that equals `value`; an error that suggests the nearest if there is none."""
        tag = self._identity.tag_set.find(value)
        if tag is None:
            advice = self._identity.tag_set.advice(value)
            raise TagError(f"{written(value)} is not a tag of {self}: {advice}")
        return tag

    def position(self, tag: object) -> int:
        """How many tags come before this one."""
        tag_set, tag = self._identity.tag_set, self.checked(tag)
        position = tag_set.position(tag) if isinstance(tag_set, Listed) else tag
        if not isinstance(position, int):
            raise LucidTypeError(f"the tags of {self} are contexts, which have no position")
        return position

    def tag_at(self, position: int) -> Any:
        """The tag at a position. Off the end is a marker, unless the dimension is periodic."""
        if self.tags is None:
            return position
        if self.order == "periodic" or 0 <= position < len(self.tags):
            return self.tags[position % len(self.tags)]
        return bod if position < 0 else eod

    def between(self, start: object, end: object) -> Sequence[Any]:
        """The tags from `start` to `end`, both included; none if `end` comes first."""
        self.require_order("a range")
        low, high = self.position(start), self.position(end) + 1
        return range(low, high) if self.tags is None else self.tags[low:high]

    def require_order(self, purpose: str) -> None:
        if self.order == "unordered":
            raise LucidTypeError(
                f"{purpose} moves along {self}, which is unordered; go to a tag with @ instead"
            )

    def read(self, context: ContextLike) -> Any:
        """Its tag in a context."""
        if self.outer is None or self.member is None:
            return context.get(self, self.first)
        around = self.outer.read(context)
        return self.member.read(around) if isinstance(around, Context) else None

    def write(self, context: ContextLike, tag: object) -> Context:
        """The context with this dimension at `tag`, which is checked."""
        if self.outer is None or self.member is None:
            return trusted_context({**context, self: None if tag is None else self.checked(tag)})
        return self.outer.write(context, self.member.write(self.outer.read(context), tag))

    def inside(self, outer: Dimension) -> Self:
        """`outer.self`, for where the dot cannot spell it."""
        if self not in outer.inner:
            raise LucidValueError(f"the tags of {outer} have no dimension {self} inside them")
        name = f"{outer}.{self}"
        return self._the(self._identity._replace(name=name, outer=outer, member=self))

    def __getattr__(self, name: str) -> Self:
        inner = () if name.startswith("_") else self.inner
        for member in inner:
            if member.name == name:
                return self._the(member._identity).inside(self)
        hint = did_you_mean(name, [member.name for member in inner])
        raise AttributeError(f"{self} has no attribute or inner dimension {name!r}{hint}")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a dimension never changes, so {self}.{name} cannot be set")

    def __reduce__(self) -> tuple[Any, ...]:
        return self._the, (self._identity,)

    def __repr__(self) -> str:
        return self.name


def moved(context: ContextLike, pairs: ContextLike) -> Context:
    """`context` overridden by `pairs`, in which `outer.inner` changes a part of `outer`'s tag."""
    if not isinstance(pairs, Mapping):
        raise LucidTypeError(f"expected a context, such as {{TIME: 3}}, got {pairs!r}")
    checked = pairs if isinstance(pairs, Context) else Context(pairs)
    result = trusted_context({**context, **{d: t for d, t in checked.items() if d.outer is None}})
    for dimension, tag in checked.items():
        if dimension.outer is not None:
            result = dimension.write(result, tag)
    return result


def _tag_set(name: str, tags: Iterable[Any] | None, inner: tuple[Dimension, ...]) -> TagSet:
    if tags is not None and inner:
        raise LucidValueError(f"give dimension {name} its tags or its inner dimensions, not both")
    if not all(isinstance(member, Dimension) for member in inner):
        raise LucidTypeError(f"inner= takes Dimension objects, got {inner!r}")
    if is_type(tags):
        return Listed.of(name, inhabitants(tags, f"the type of {name}"))
    if tags is not None:
        return Listed.of(name, tags)
    return Nested(inner) if inner else Integers()
