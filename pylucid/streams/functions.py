"""Python functions in streams: on values with `lift`, and on whole streams with `function`."""

import inspect
from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Any, ParamSpec, TypeVar

from pylucid.contexts import Dimension
from pylucid.errors import LucidTypeError
from pylucid.expressions.nodes import Apply, Call, Function, Node, Operator, Parameter
from pylucid.expressions.sequences import plain
from pylucid.streams.operands import as_node
from pylucid.streams.wrapper import Stream

P = ParamSpec("P")
R = TypeVar("R")


def lift(action: Callable[..., R]) -> Callable[..., Stream[R]]:
    """Make a function on values work on streams, point by point.

    It must give the same result whenever it gets the same values. It never sees a marker.

    >>> from pylucid import stream
    >>> list(lift(max)(stream([1, 9]), 5))
    [5, 9]
    """
    if not callable(action):
        raise LucidTypeError(f"lift takes a function, got {action!r}")
    name = getattr(action, "__name__", type(action).__name__)

    def lifted(*operands: object, **named: object) -> Stream[R]:
        call = partial(_call_with_keywords, tuple(named)) if named else _call
        nodes = tuple(map(as_node, (*operands, *named.values())))
        return Stream(Apply(Operator(name, partial(call, action)), nodes))

    return lifted


def _call(action: Callable[..., object], *values: object) -> object:
    return plain(action(*values))


def _call_with_keywords(
    keywords: tuple[str, ...], action: Callable[..., object], *values: object
) -> object:
    named = dict(zip(keywords, values[-len(keywords) :], strict=True))
    return plain(action(*values[: -len(keywords)], **named))


def function(body: Callable[P, Stream[R]]) -> Callable[P, Stream[R]]:
    """Make a Lucid function: it is called by name, and may call itself.

    Python runs the body once, with a placeholder for each stream and dimension.

    >>> from pylucid import TIME, if_
    >>> @function
    ... def factorial(n):
    ...     return if_(n <= 1, 1, n * factorial(n - 1))
    >>> factorial(TIME.tag).take(6)
    [1, 1, 2, 6, 24, 120]
    """
    signature = inspect.signature(body)
    for parameter in signature.parameters.values():
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            raise LucidTypeError(f"a @function names each of its arguments, so not {parameter}")
    traces: dict[Hashable, Function] = {}

    @wraps(body)
    def call(*args: P.args, **kwargs: P.kwargs) -> Stream[R]:
        bound = signature.bind(*args, **kwargs)
        bound.apply_defaults()
        given = list(bound.arguments.values())
        shape = tuple(value.shape if isinstance(value, Dimension) else None for value in given)
        if shape not in traces:
            traces[shape] = _traced(body, bound)
            _ = traces[shape].definition  # so that a mistake in the body shows at the call
        dimensions = tuple(value for value in given if isinstance(value, Dimension))
        arguments = tuple(as_node(value) for value in given if not isinstance(value, Dimension))
        return Stream(Call(traces[shape], dimensions, arguments))

    return call


def _traced(body: Callable[..., Any], bound: inspect.BoundArguments) -> Function:
    """The function's node, for calls with dimensions of the same kinds in the same places."""
    dimensions, parameters = [], []
    for name, value in bound.arguments.items():
        if isinstance(value, Dimension):
            dimensions.append(value.fresh(name))
            bound.arguments[name] = dimensions[-1]
        else:
            parameters.append(Parameter(name))
            bound.arguments[name] = Stream(parameters[-1])

    def trace() -> Node:
        result = body(*bound.args, **bound.kwargs)
        if result is None:
            raise LucidTypeError(f"the function {body.__name__} returns nothing; return a stream")
        return as_node(result)

    return Function(body.__name__, tuple(dimensions), tuple(parameters), trace)
