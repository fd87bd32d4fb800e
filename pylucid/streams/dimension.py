"""The public dimension, whose tag is a stream."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Final, Generic, overload

from typing_extensions import TypeVar

from pylucid import contexts
from pylucid.contexts import Context, Order
from pylucid.errors import LucidTypeError
from pylucid.expressions.nodes import Tag

if TYPE_CHECKING:
    from pylucid.streams.wrapper import Stream

T_co = TypeVar("T_co", covariant=True, default=Any)
U = TypeVar("U")


class Dimension(contexts.Dimension, Generic[T_co]):
    """An axis along which streams vary. Its tags are the integers, or the ones listed.

    Listed tags are `"ordered"`, `"unordered"` or `"periodic"`. With `inner=`, the tags are
    contexts over other dimensions, which the dot reaches. Dimensions declared alike are one.

    >>> day = Dimension("day", ["sat", "sun"], order="periodic")
    >>> day.tag.next(dim=day).eval({day: "sun"})
    'sat'
    >>> date = Dimension("date", inner=[day])
    >>> date.day.tag.eval({date: {day: "sun"}})
    'sun'
    """

    if TYPE_CHECKING:

        @overload
        def __new__(cls, name: str) -> Dimension[int]: ...
        @overload
        def __new__(
            cls, name: str, tags: Iterable[U], *, order: Order = "ordered"
        ) -> Dimension[U]: ...
        @overload
        def __new__(cls, name: str, *, inner: Iterable[Dimension[Any]]) -> Dimension[Context]: ...
        def __new__(cls, *args: Any, **options: Any) -> Dimension[Any]: ...

        def __getattr__(self, name: str) -> Dimension[Any]: ...

    @property
    def tag(self) -> Stream[T_co]:
        """Its tag in the current context: Lucid's `#.d`.

        >>> TIME.tag.take(3)
        [0, 1, 2]
        """
        from pylucid.streams.wrapper import Stream  # whose operators default to TIME

        return Stream(Tag(self))

    def __eq__(self, other: object) -> bool:
        # A silent False here would become a property that never holds.
        if isinstance(other, str | int | float) and self.has(other):
            raise LucidTypeError(
                f"{self} is a dimension, which never equals a tag; compare {self}.tag instead"
            )
        return self is other

    __hash__ = object.__hash__


TIME: Final = Dimension("time")
"""The dimension that an operator works along when it is given no other."""


def checked_dimension(value: object) -> contexts.Dimension:
    if not isinstance(value, contexts.Dimension):
        raise LucidTypeError(f"expected a Dimension, got {value!r}")
    return value
