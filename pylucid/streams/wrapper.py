"""`Stream`: the wrapper around a node that users write with."""

from __future__ import annotations

from collections.abc import Iterator
from operator import index
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex, TypeAlias, overload

from typing_extensions import TypeVar

from pylucid.contexts import Context, ContextLike, ContextSet, Dimension, Marker
from pylucid.contexts.slips import LucidAttributeError
from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean
from pylucid.evaluation import Derivation, Listing, Path, Point, derive
from pylucid.expressions.nodes import Where
from pylucid.streams.arithmetic import Arithmetic
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.doubts import check_context
from pylucid.streams.holding import the_whole
from pylucid.streams.intensional import Intensional
from pylucid.streams.operands import navigation
from pylucid.streams.pointwise import Pointwise
from pylucid.streams.preview import preview

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True, default=Any)

_NOWHERE = Context()


@the_whole
class Stream(Intensional[T_co], Pointwise[T_co], Arithmetic[T_co]):
    """A function from contexts to values. Building one computes nothing.

    Python's operators work on it point by point, and `@` goes to another context.

    >>> from pylucid import TIME
    >>> squares = TIME.tag * TIME.tag
    >>> squares.take(4), (squares @ 12).eval()
    ([0, 1, 4, 9], 144)
    """

    __slots__ = ()

    @overload
    def __matmul__(self, target: ContextSet) -> Stream[dict[Context, T_co]]: ...
    @overload
    def __matmul__(self, target: Operand[SupportsIndex | ContextLike]) -> Stream[T_co]: ...
    @overload
    def __matmul__(self, target: Stream[ContextSet]) -> Stream[dict[Context, T_co]]: ...
    def __matmul__(self, target: object) -> Stream[Any]:
        if isinstance(target, Stream) and hasattr(target, "__rmatmul__"):
            return NotImplemented  # such a stream, a run for one, has its own way to be read along
        return Stream(navigation(self.node, target))

    def where(self, *dimensions: Dimension) -> Stream[T_co]:
        """The stream with these dimensions local to it: inside, each starts at its first tag.

        >>> from pylucid import Dimension
        >>> d = Dimension("d")
        >>> d.tag.next(dim=d).where(d).eval({d: 7})
        1
        """
        return Stream(Where(self.node, tuple(map(checked_dimension, dimensions))))

    def eval(self, context: ContextLike = _NOWHERE) -> T_co | Marker:
        """The value in a context. A dimension that is left out stands at its first tag.

        >>> from pylucid import TIME, stream
        >>> stream("ab").eval({TIME: 1}), stream("ab").eval({TIME: 2})
        ('b', eod)
        """
        check_context(self.node, context)
        value: T_co | Marker = Point(self.node, context).value()
        return value

    def take(self, count: int, *, dim: Dimension = TIME, at: ContextLike = _NOWHERE) -> list[T_co]:
        """Up to `count` values from the first tag, with the other dimensions as `at` says.

        >>> from pylucid import stream
        >>> stream("abc").take(2), stream("abc").take(9)
        (['a', 'b'], ['a', 'b', 'c'])
        """
        if not isinstance(count, SupportsIndex) or index(count) < 0:
            raise LucidValueError(f"take needs a whole number that is 0 or more, got {count!r}")
        return self._listing(dim, at, index(count)).to_list()

    def to_list(self, *, dim: Dimension = TIME, at: ContextLike = _NOWHERE) -> list[T_co]:
        """What `list` gives, along any dimension: the values before `eod`, one for each tag.

        >>> from pylucid import Dimension
        >>> size = Dimension("size", ["S", "L"])
        >>> (size.tag * 2).to_list(dim=size)
        ['SS', 'LL']
        """
        return self._listing(dim, at).to_list()

    def to_numpy(self, *, dim: Dimension = TIME, at: ContextLike = _NOWHERE) -> NDArray[Any]:
        """`to_list` as an array: of numbers if that changes no value, and else of objects.

        >>> from pylucid import stream
        >>> (stream([1, 2]) / 2).to_numpy()
        array([0.5, 1. ])
        """
        return self._listing(dim, at).to_array()

    def derivation(self, context: ContextLike = _NOWHERE) -> Derivation:
        """The tree of semantic rules that gives the value in a context.

        >>> from pylucid import TIME
        >>> (TIME.tag @ 3).derivation().rule
        'E_at'
        """
        check_context(self.node, context)
        return derive(self.node, context)

    def path(self, context: ContextLike | None = None, *, dim: Dimension = TIME) -> Path:
        """How the values along `dim` are computed, or the one value in a context.

        >>> from pylucid import Var, fby
        >>> n = Var("n")
        >>> n.define(fby(1, n * 2))
        >>> print(n.path(), n.upon(n > 4).path())
        loop warehouse
        """
        listing = Listing(self.node, checked_dimension(dim))
        if context is None and listing.program.ranks.varies(self.node, dim):
            return listing.path
        return Point(self.node, context or _NOWHERE).path

    def _listing(self, dim: Dimension, at: ContextLike, count: int | None = None) -> Listing:
        check_context(self.node, at, checked_dimension(dim))
        return Listing(self.node, dim, at, count)

    if not TYPE_CHECKING:  # A type checker would let any misspelled method pass.

        def __getattr__(self, name: str) -> object:
            if name.startswith("_") or hasattr(type(self), name):
                return object.__getattribute__(self, name)  # which raises what it raised before
            raise LucidAttributeError(
                f"a stream has no attribute {name!r}; for that of each of its values, write"
                f" .field({name!r}), or .method({name!r}, ...) to call it"
                + did_you_mean(name, (word for word in dir(type(self)) if word[0] == name[:1]))
            )

    def __iter__(self) -> Iterator[T_co]:
        return iter(Listing(self.node, TIME))

    def __length_hint__(self) -> int:
        """`list` and `tuple` ask this before they collect, and `for` does not."""
        Listing(self.node, TIME).require_end()
        return 0

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        array = self.to_numpy()
        return array if dtype is None else array.astype(dtype)

    def __bool__(self) -> NoReturn:
        raise LucidTypeError(
            "a stream has no single truth value, so Python's if, and, or, not, in and chained"
            " comparisons cannot use it; write if_(c, a, b), a & b, a | b, ~a or a.isin([...])"
        )

    def __contains__(self, value: object) -> bool:
        return bool(self)

    def __hash__(self) -> int:
        """Refused, or `stream in {1, 2}` would quietly be false."""
        return bool(self)

    def __repr__(self) -> str:
        from pylucid.expressions.printing import show

        return show(self.node)

    def _repr_html_(self) -> str:
        return preview(self.node, repr(self))


Operand: TypeAlias = Stream[T] | T
"""A stream, or a plain value that stands for the stream that is that value everywhere."""
