"""Choosing a function by the types of two operands."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, Generic

from typing_extensions import TypeVar

R = TypeVar("R", default=Any)


class Dispatch(Generic[R]):
    """Calls the function of the most specific pair of types that fits its first two arguments.

    >>> describe = Dispatch("describe", {(int, int): max, (object, object): lambda a, b: "other"})
    >>> describe(1, 2), describe(1, "b")
    (2, 'other')
    """

    def __init__(self, name: str, table: Mapping[tuple[type, type], Callable[..., Any]]) -> None:
        self._name, self._table = name, table

    def __call__(self, left: object, right: object, **options: object) -> R:
        return self._dispatcher(left, right, **options)

    @cached_property
    def _dispatcher(self) -> Callable[..., R]:
        """Made at the first call, so that importing loads no library. It is in no namespace."""
        from multipledispatch import Dispatcher

        dispatcher = Dispatcher(self._name)
        for types, function in self._table.items():
            dispatcher.add(types, function)
        made: Callable[..., R] = dispatcher
        return made
