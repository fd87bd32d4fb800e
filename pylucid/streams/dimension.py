"""The public dimension, whose tag is a stream."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from dataclasses import is_dataclass
from enum import Enum
from typing import TYPE_CHECKING, Any, Final, Generic, overload

from typing_extensions import TypeVar

from pylucid import contexts
from pylucid.contexts import Context, Order
from pylucid.contexts.slips import is_ours, warn
from pylucid.errors import LucidTypeError
from pylucid.expressions.nodes import Tag
from pylucid.streams.holding import wrapped

if TYPE_CHECKING:
    from typing_extensions import TypeForm

    from pylucid.streams.wrapper import Stream

T_co = TypeVar("T_co", covariant=True, default=Any)
U = TypeVar("U")


class Dimension(contexts.Dimension, Generic[T_co]):
    """An axis along which streams vary. Its tags are the integers, or the ones listed.

    A finite type lists its values: an `Enum`, `bool`, a `Literal`, a frozen dataclass or named
    tuple of such fields, or a union of those.

    Listed tags are `"ordered"`, `"unordered"` or `"periodic"`. With `inner=`, the tags are
    contexts over other dimensions, which the dot reaches. Dimensions declared alike are one.

    >>> day = Dimension("day", ["sat", "sun"], order="periodic")
    >>> day.tag.next(dim=day).eval({day: "sun"})
    'sat'
    >>> Dimension("locked", bool).tags
    (False, True)
    >>> date = Dimension("date", inner=[day])
    >>> date.day.tag.eval({date: {day: "sun"}})
    'sun'
    """

    if TYPE_CHECKING:

        @overload
        def __new__(cls, name: str) -> Dimension[int]: ...
        @overload
        def __new__(cls, name: str, tags: type[U], *, order: Order = "ordered") -> Dimension[U]: ...
        @overload
        def __new__(
            cls, name: str, tags: TypeForm[U], *, order: Order = "ordered"
        ) -> Dimension[U]: ...
        @overload
        def __new__(
            cls, name: str, tags: Iterable[U], *, order: Order = "ordered"
        ) -> Dimension[U]: ...
        @overload
        def __new__(cls, name: str, *, inner: Iterable[Dimension[Any]]) -> Dimension[Context]: ...
        def __new__(cls, *args: Any, **options: Any) -> Dimension[Any]: ...

        def __getattr__(self, name: str) -> Dimension[Any]: ...

        def checked(self, value: object) -> T_co: ...

        @property
        def first(self) -> T_co: ...
        @property
        def tags(self) -> Sequence[T_co] | None: ...  # type: ignore[override]

    @property
    def tag(self) -> Stream[T_co]:
        """Its tag in the current context: Lucid's `#.d`.

        >>> TIME.tag.take(3)
        [0, 1, 2]
        """
        return wrapped(Tag(self))

    def __eq__(self, other: object) -> bool:
        # A silent False here would become a property that never holds.
        is_value = isinstance(other, str | int | float | tuple | Enum) or is_dataclass(other)
        if is_value and self.has(other):
            raise LucidTypeError(
                f"{self} is a dimension, which never equals a tag; compare {self}.tag instead"
            )
        return self is other

    def __bool__(self) -> bool:
        if isinstance(self.first, bool) and not is_ours(sys._getframe(1)):
            warn(
                f"{self} is a dimension, which Python takes as true whatever its tag; write"
                f" {self}.tag, with ~, & and | for not, and and or"
            )
        return True

    __hash__ = object.__hash__


TIME: Final = Dimension("time")
"""The dimension that an operator works along when it is given no other."""


def checked_dimension(value: object) -> contexts.Dimension:
    if not isinstance(value, contexts.Dimension):
        raise LucidTypeError(f"expected a Dimension, got {value!r}")
    return value
