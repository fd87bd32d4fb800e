"""Contexts and sets of them, with the Lucx calculus as their operators."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn, Protocol, TypeAlias, TypeVar, overload

from pylucid.contexts import calculus
from pylucid.contexts.calculus import Pairs
from pylucid.contexts.dispatch import Dispatch
from pylucid.contexts.spelling import spelled
from pylucid.errors import LucidTypeError

ContextLike: TypeAlias = Mapping[Any, Any]
"""A plain dict is accepted wherever a context is."""


T = TypeVar("T")
U = TypeVar("U")
T_co = TypeVar("T_co", covariant=True)


class Tagged(Protocol[T_co]):
    """A dimension, as far as it tells the type of its tags."""

    def checked(self, value: object) -> T_co: ...


class Context(dict[Any, Any]):
    """An immutable, hashable dict from dimensions to tags.

    `|`, `&` and `-` treat it as a set of pairs, and `<=` is sub-context. Where a union clashes
    the result is a `ContextSet`. A tag of `None` says that there is none, as for the event in a
    run's last step.

    >>> from pylucid import Dimension
    >>> d, e = Dimension("d"), Dimension("e")
    >>> Context({d: 1}) | {e: 2}
    [d:1, e:2]
    >>> Context({d: 1, e: 2}) | {d: 3}
    {[d:1, e:2], [d:3, e:2]}
    """

    __slots__ = ("_hash",)
    _hash: int

    def __new__(cls, pairs: ContextLike | Iterable[tuple[Any, Any]] = ()) -> Context:
        return trusted_context({d: _checked(d, tag) for d, tag in dict(pairs).items()})

    def __init__(self, pairs: ContextLike | Iterable[tuple[Any, Any]] = ()) -> None:
        """Nothing is left to do, so calling it again cannot change the context."""

    if TYPE_CHECKING:

        def __getitem__(self, dimension: Tagged[T], /) -> T: ...

        @overload  # type: ignore[override]
        def get(self, dimension: Tagged[T], /) -> T | None: ...
        @overload
        def get(self, dimension: Tagged[T], default: U, /) -> T | U: ...
        def get(self, dimension: Any, default: Any = None, /) -> Any: ...

    @overload
    def override(self, other: ContextLike) -> Context: ...
    @overload
    def override(self, other: ContextSet) -> ContextSet: ...
    def override(self, other: Contexts) -> Context | ContextSet:
        """This context with the other's tags put in.

        >>> from pylucid import TIME
        >>> Context({TIME: 1}).override({TIME: 2})
        [time:2]
        """
        return _CALCULUS(self, _contexts(other), operation=calculus.override)

    def project(self, *dimensions: Any) -> Context:
        """Only the pairs of these dimensions.

        >>> from pylucid import TIME, Dimension
        >>> Context({TIME: 1, Dimension("d"): 2}).project(TIME)
        [time:1]
        """
        kept = {_dimension(d) for d in dimensions}
        return trusted_context({d: tag for d, tag in self.items() if d in kept})

    def hide(self, *dimensions: Any) -> Context:
        """All but the pairs of these dimensions.

        >>> from pylucid import TIME, Dimension
        >>> Context({TIME: 1, Dimension("d"): 2}).hide(TIME)
        [d:2]
        """
        hidden = {_dimension(d) for d in dimensions}
        return trusted_context({d: tag for d, tag in self.items() if d not in hidden})

    def range(self, other: Contexts, *, directed: bool = False) -> ContextSet:
        """Every context between two. If `directed`, a dimension that runs backwards is dropped.

        >>> from pylucid import TIME
        >>> Context({TIME: 1}).range({TIME: 3})
        {[time:1], [time:2], [time:3]}
        """
        return _on_sets(self, other, partial(calculus.span, directed=directed))

    def __or__(self, other: Contexts) -> Context | ContextSet:  # type: ignore[override]
        return _CALCULUS(self, other, operation=calculus.union)

    def __ror__(self, other: ContextLike) -> Context | ContextSet:  # type: ignore[override]
        return _CALCULUS(other, self, operation=calculus.union)

    __ior__ = __or__  # type: ignore[assignment]  # dict's own would change it in place

    @overload
    def __and__(self, other: ContextLike) -> Context: ...
    @overload
    def __and__(self, other: ContextSet) -> ContextSet: ...
    def __and__(self, other: Contexts) -> Context | ContextSet:
        return _CALCULUS(self, other, operation=calculus.intersection)

    def __rand__(self, other: ContextLike) -> Context:
        return Context(other) & self

    @overload
    def __sub__(self, other: ContextLike) -> Context: ...
    @overload
    def __sub__(self, other: ContextSet) -> ContextSet: ...
    def __sub__(self, other: Contexts) -> Context | ContextSet:
        return _CALCULUS(self, other, operation=calculus.difference)

    def __rsub__(self, other: ContextLike) -> Context:
        return Context(other) - self

    def __le__(self, other: Contexts) -> bool:
        if isinstance(other, ContextSet):
            return self in other
        return self.items() <= other.items() if isinstance(other, Mapping) else NotImplemented

    def __ge__(self, other: ContextLike) -> bool:
        return Context(other) <= self if isinstance(other, Mapping) else NotImplemented

    def __lt__(self, other: ContextLike) -> bool:
        return self <= other and self != other

    def __gt__(self, other: ContextLike) -> bool:
        return self >= other and self != other

    def __missing__(self, dimension: Any) -> Any:
        """`context[outer.inner]` looks inside the tag of `outer`."""
        if getattr(dimension, "outer", None) is None:
            raise KeyError(dimension)
        return self[dimension.outer][dimension.member]

    def __hash__(self) -> int:  # type: ignore[override]
        try:
            return self._hash
        except AttributeError:
            self._hash = hash(frozenset(self.items()))
            return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Context, (dict(self),)

    def __repr__(self) -> str:
        return "[" + ", ".join(f"{d}:{spelled(tag)}" for d, tag in self.items()) + "]"

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise LucidTypeError("a context never changes; make another with .override() or .hide()")

    __setitem__ = __delitem__ = clear = pop = popitem = setdefault = update = _refuse


class ContextSet(Collection[Context]):
    """An immutable set of contexts, which keeps the order that they came in.

    An operator is applied to every member, or to every pair of members; empty and repeated
    results are dropped. `<=` is inclusion.

    >>> from pylucid import Dimension
    >>> d, e = Dimension("d"), Dimension("e")
    >>> ContextSet([{d: 1}, {d: 2}]) | {e: 5}
    {[d:1, e:5], [d:2, e:5]}
    """

    __slots__ = ("_members",)

    def __init__(self, contexts: Iterable[ContextLike] = ()) -> None:
        if isinstance(contexts, Mapping):
            raise LucidTypeError("ContextSet takes a list of contexts, not a single one")
        self._members = dict.fromkeys(map(_context, contexts)).keys()

    def override(self, other: Contexts) -> ContextSet:
        """`Context.override` on every pair of members."""
        return _PAIRWISE(self, _contexts(other), operation=calculus.override)

    def project(self, *dimensions: Any) -> ContextSet:
        """`Context.project` on every member."""
        return ContextSet(filter(None, (member.project(*dimensions) for member in self)))

    def hide(self, *dimensions: Any) -> ContextSet:
        """`Context.hide` on every member."""
        return ContextSet(filter(None, (member.hide(*dimensions) for member in self)))

    def range(self, other: Contexts, *, directed: bool = False) -> ContextSet:
        """`Context.range` on every pair of members."""
        return _on_sets(self, other, partial(calculus.span, directed=directed))

    def __or__(self, other: Contexts) -> ContextSet:
        return _PAIRWISE(self, other, operation=calculus.union)

    def __ror__(self, other: ContextLike) -> ContextSet:
        return _PAIRWISE(other, self, operation=calculus.union)

    def __and__(self, other: Contexts) -> ContextSet:
        return _PAIRWISE(self, other, operation=calculus.intersection)

    def __rand__(self, other: ContextLike) -> ContextSet:
        return _PAIRWISE(other, self, operation=calculus.intersection)

    def __sub__(self, other: Contexts) -> ContextSet:
        return _PAIRWISE(self, other, operation=calculus.difference)

    def __rsub__(self, other: ContextLike) -> ContextSet:
        return _PAIRWISE(other, self, operation=calculus.difference)

    def __le__(self, other: Contexts) -> bool:
        return self._members <= _members(other)._members

    def __ge__(self, other: Contexts) -> bool:
        return _members(other) <= self

    def __lt__(self, other: Contexts) -> bool:
        return self._members < _members(other)._members

    def __gt__(self, other: Contexts) -> bool:
        return _members(other) < self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, ContextSet | set | frozenset):
            return self._members == set(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self))

    def __contains__(self, context: object) -> bool:
        return isinstance(context, Mapping) and Context(context) in self._members

    def __iter__(self) -> Iterator[Context]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __reduce__(self) -> tuple[Any, ...]:
        return ContextSet, (list(self),)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"


Contexts: TypeAlias = ContextLike | ContextSet
Operation: TypeAlias = Callable[[Pairs, Pairs], list[Pairs]]


def trusted_context(pairs: ContextLike | Iterable[tuple[Any, Any]]) -> Context:
    """A context of pairs that are known to be right, made without checking them again."""
    context = dict.__new__(Context)
    dict.update(context, pairs)
    return context


def _on_contexts(
    left: ContextLike, right: ContextLike, operation: Operation
) -> Context | ContextSet:
    results = [trusted_context(pairs) for pairs in operation(_context(left), _context(right))]
    return results[0] if len(results) == 1 else ContextSet(results)


def _on_sets(left: Contexts, right: Contexts, operation: Operation) -> ContextSet:
    lefts, rights = _members(left), _members(right)
    results = (pairs for a in lefts for b in rights for pairs in operation(a, b))
    return ContextSet(trusted_context(pairs) for pairs in results if pairs)


_WITH_A_SET: dict[tuple[type, type], Callable[..., Any]] = {
    (Mapping, ContextSet): _on_sets,
    (ContextSet, Mapping): _on_sets,
    (ContextSet, ContextSet): _on_sets,
    # The other side gets its turn, since it may be a stream.
    (object, object): lambda left, right, operation: NotImplemented,
}
_PAIRWISE = Dispatch[ContextSet]("pairwise", _WITH_A_SET)
_CALCULUS = Dispatch[Context | ContextSet](
    "calculus", {(Mapping, Mapping): _on_contexts, **_WITH_A_SET}
)


def _contexts(value: object) -> Contexts:
    return value if isinstance(value, ContextSet) else _context(value)


def _members(contexts: Contexts) -> ContextSet:
    return contexts if isinstance(contexts, ContextSet) else ContextSet([contexts])


def _context(value: object) -> Context:
    if not isinstance(value, Mapping):
        raise LucidTypeError(f"expected a context or a dict, got {type(value).__name__}")
    return value if isinstance(value, Context) else Context(value)


def _dimension(key: Any) -> Any:
    # Known by its behaviour: a tag may be a context, so `Dimension` is built on this module.
    if not hasattr(key, "checked"):
        raise LucidTypeError(f"the keys of a context are Dimension objects, got {key!r}")
    return key


def _checked(key: Any, tag: object) -> object:
    dimension = _dimension(key)
    return None if tag is None else dimension.checked(tag)
