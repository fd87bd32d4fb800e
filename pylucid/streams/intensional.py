"""The operators of Forensic Lucid, as methods. `expressions.equations` defines each."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from pylucid.contexts import Dimension
from pylucid.expressions.equations import derived
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.holding import Wrapper, wrapped
from pylucid.streams.operands import as_node

if TYPE_CHECKING:
    from pylucid.streams.wrapper import Stream

T_co = TypeVar("T_co", covariant=True)
U = TypeVar("U")


class Intensional(Wrapper, Generic[T_co]):
    """The part of `Stream` that moves along a dimension."""

    __slots__ = ()

    def _along(self, dim: Dimension, name: str, *others: object) -> Stream[Any]:
        operands = self.node, *map(as_node, others)
        return wrapped(derived(name, *operands, dimension=checked_dimension(dim)))

    def first(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The value at the first tag, everywhere.

        >>> from pylucid import stream
        >>> stream("abc").first().eval()
        'a'
        """
        return self._along(dim, "first")

    def second(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The value at the second tag, everywhere.

        >>> from pylucid import stream
        >>> stream("abc").second().eval()
        'b'
        """
        return self._along(dim, "second")

    def last(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The value before `eod`, everywhere.

        >>> from pylucid import stream
        >>> stream("abc").last().eval()
        'c'
        """
        return self._along(dim, "last")

    def prelast(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The value before the last, everywhere.

        >>> from pylucid import stream
        >>> stream("abc").prelast().eval()
        'b'
        """
        return self._along(dim, "prelast")

    def next(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The value one tag on.

        >>> from pylucid import stream
        >>> list(stream("abc").next())
        ['b', 'c']
        """
        return self._along(dim, "next")

    def prev(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The value one tag back.

        >>> from pylucid import stream
        >>> list(stream("abc").prev())
        [bod, 'a', 'b', 'c']
        """
        return self._along(dim, "prev")

    @overload
    def fby(self, rest: Stream[U], *, dim: Dimension = TIME) -> Stream[T_co | U]: ...
    @overload
    def fby(self, rest: U, *, dim: Dimension = TIME) -> Stream[T_co | U]: ...
    def fby(self, rest: object, *, dim: Dimension = TIME) -> Stream[Any]:
        """Followed by: the first value, and then all of `rest`.

        >>> from pylucid import stream
        >>> list(stream("ab").fby(stream("xy")))
        ['a', 'x', 'y']
        """
        return self._along(dim, "fby", rest)

    @overload
    def pby(self, rest: Stream[U], *, dim: Dimension = TIME) -> Stream[T_co | U]: ...
    @overload
    def pby(self, rest: U, *, dim: Dimension = TIME) -> Stream[T_co | U]: ...
    def pby(self, rest: object, *, dim: Dimension = TIME) -> Stream[Any]:
        """Preceded by: all of `rest`, and then the first value.

        >>> from pylucid import stream
        >>> list(stream("ab").pby(stream("xy")))
        ['x', 'y', 'a']
        """
        return self._along(dim, "pby", rest)

    def wvr(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """Whenever: the values where the condition is true.

        >>> from pylucid import stream
        >>> list(stream("abcd").wvr(stream([1, 0, 1, 0])))
        ['a', 'c']
        """
        return self._along(dim, "wvr", condition)

    def nwvr(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The values where the condition is false.

        >>> from pylucid import stream
        >>> list(stream("abcd").nwvr(stream([1, 0, 1, 0])))
        ['b', 'd']
        """
        return self._along(dim, "nwvr", condition)

    def rwvr(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """`wvr`, from the end.

        >>> from pylucid import stream
        >>> list(stream("abcd").rwvr(stream([1, 0, 1, 0])))
        ['c', 'a']
        """
        return self._along(dim, "rwvr", condition)

    def nrwvr(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """`nwvr`, from the end.

        >>> from pylucid import stream
        >>> list(stream("abcd").nrwvr(stream([1, 0, 1, 0])))
        ['d', 'b']
        """
        return self._along(dim, "nrwvr", condition)

    def asa(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """As soon as: the first value where the condition is true, everywhere.

        >>> from pylucid import stream
        >>> stream("abcd").asa(stream([1, 0, 1, 0])).eval()
        'a'
        """
        return self._along(dim, "asa", condition)

    def nasa(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The first value where the condition is false, everywhere.

        >>> from pylucid import stream
        >>> stream("abcd").nasa(stream([1, 0, 1, 0])).eval()
        'b'
        """
        return self._along(dim, "nasa", condition)

    def ala(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """As late as: the last value where the condition is true, everywhere. Also `rasa`.

        >>> from pylucid import stream
        >>> stream("abcd").ala(stream([1, 0, 1, 0])).eval()
        'c'
        """
        return self._along(dim, "ala", condition)

    def nala(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """The last value where the condition is false, everywhere. Also `nrasa`.

        >>> from pylucid import stream
        >>> stream("abcd").nala(stream([1, 0, 1, 0])).eval()
        'd'
        """
        return self._along(dim, "nala", condition)

    rasa = ala
    nrasa = nala

    def upon(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """Repeats each value, and advances after each tag where the condition is true.

        >>> from pylucid import stream
        >>> list(stream("abcd").upon(stream([1, 0, 1, 0])))
        ['a', 'b', 'b', 'c', 'c']
        """
        return self._along(dim, "upon", condition)

    def nupon(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """Advances after each tag where the condition is false.

        >>> from pylucid import stream
        >>> list(stream("abcd").nupon(stream([1, 0, 1, 0])))
        ['a', 'a', 'b', 'b', 'c']
        """
        return self._along(dim, "nupon", condition)

    def rupon(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """`upon` of both streams reversed.

        >>> from pylucid import stream
        >>> list(stream("abcd").rupon(stream([1, 0, 1, 0])))
        ['d', 'd', 'c', 'c', 'b']
        """
        return self._along(dim, "rupon", condition)

    def nrupon(self, condition: object, *, dim: Dimension = TIME) -> Stream[T_co]:
        """`nupon` of both streams reversed.

        >>> from pylucid import stream
        >>> list(stream("abcd").nrupon(stream([1, 0, 1, 0])))
        ['d', 'c', 'c', 'b', 'b']
        """
        return self._along(dim, "nrupon", condition)
