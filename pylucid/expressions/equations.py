"""Each derived operator's equation, in terms of `@`, `#` and `if`.

This is the definition of the operators: the reference evaluator reads it, and every faster path
is tested against that. `#` is a position here, so the same equations hold along any ordered or
periodic dimension.
"""

from collections.abc import Callable

from pylucid.contexts import Dimension, bod, eod
from pylucid.expressions.algebra import apply, builtin_name
from pylucid.expressions.nodes import Apply, At, Constant, Derived, If, Node, Tag, Variable

ZERO, ONE, BOD, EOD = Constant(0), Constant(1), Constant(bod), Constant(eod)
TRUE, FALSE = Constant(True), Constant(False)


def _auxiliary(name: str) -> Variable:
    variable = Variable(name)
    variable.is_auxiliary = True
    return variable


def position(d: Dimension) -> Node:
    """#"""
    return Tag(d) if d.is_integer else apply("position", Constant(d), Tag(d))


def at(x: Node, index: Node, d: Dimension) -> Node:
    """X @ I"""
    return At(x, d, index if d.is_integer else apply("tag_at", Constant(d), index))


def elements(values: Node, d: Dimension) -> Node:
    """<v0, v1, ...> = the element at #, with `bod` before them and `eod` after"""
    return apply("element", values, position(d))


def first(x: Node, d: Dimension) -> Node:
    """X @ 0"""
    return at(x, ZERO, d)


def second(x: Node, d: Dimension) -> Node:
    """X @ 1"""
    return at(x, ONE, d)


def next_(x: Node, d: Dimension) -> Node:
    """X @ (# + 1)"""
    return at(x, apply("add", position(d), ONE), d)


def prev(x: Node, d: Dimension) -> Node:
    """X @ (# - 1)"""
    return at(x, apply("sub", position(d), ONE), d)


def fby(x: Node, y: Node, d: Dimension) -> Node:
    """if # <= 0 then X else Y @ (# - 1)"""
    return If(apply("le", position(d), ZERO), x, prev(y, d))


def wvr(x: Node, y: Node, d: Dimension) -> Node:
    """X @ T where T = U fby U @ (T + 1); U = if Y then # else next U

    Where Y is `bod` it is not true, so U goes on; before tag 0 the result is `bod`.
    """
    t, u = _auxiliary("T"), _auxiliary("U")
    u.define(If(and_(apply("not", apply("isbod", y)), y), position(d), next_(u, d)))
    t.define(fby(u, at(u, apply("add", t, ONE), d), d))
    return If(apply("lt", position(d), ZERO), BOD, at(x, t, d))


def upon(x: Node, y: Node, d: Dimension) -> Node:
    """X @ W where W = 0 fby if Y then W + 1 else W"""
    w = _auxiliary("W")
    w.define(fby(ZERO, If(y, apply("add", w, ONE), w), d))
    return at(x, w, d)


def length(x: Node, d: Dimension) -> Node:
    """if iseod first X then 0 else first L where L = if iseod next X then # + 1 else next L"""
    end = _auxiliary("L")
    end.define(If(apply("iseod", next_(x, d)), apply("add", position(d), ONE), next_(end, d)))
    return If(apply("iseod", first(x, d)), ZERO, first(end, d))


def reverse(x: Node, d: Dimension) -> Node:
    """if # < 0 then bod else if I < 0 then eod else X @ I where I = length X - 1 - #"""
    index = apply("sub", apply("sub", derived("length", x, dimension=d), ONE), position(d))
    inside = If(apply("lt", index, ZERO), EOD, at(x, index, d))
    return If(apply("lt", position(d), ZERO), BOD, inside)


def last(x: Node, d: Dimension) -> Node:
    """first reverse X"""
    return first(reverse(x, d), d)


def prelast(x: Node, d: Dimension) -> Node:
    """second reverse X"""
    return second(reverse(x, d), d)


def pby(x: Node, y: Node, d: Dimension) -> Node:
    """if iseod Y then (if # == length Y then first X else eod) else Y"""
    just_ended = apply("eq", position(d), derived("length", y, dimension=d))
    return If(apply("iseod", y), If(just_ended, first(x, d), EOD), y)


def rwvr(x: Node, y: Node, d: Dimension) -> Node:
    """reverse (X wvr Y)"""
    return reverse(derived("wvr", x, y, dimension=d), d)


def asa(x: Node, y: Node, d: Dimension) -> Node:
    """first (X wvr Y)"""
    return first(derived("wvr", x, y, dimension=d), d)


def ala(x: Node, y: Node, d: Dimension) -> Node:
    """last (X wvr Y)"""
    return last(derived("wvr", x, y, dimension=d), d)


def rupon(x: Node, y: Node, d: Dimension) -> Node:
    """(reverse X) upon (reverse Y)"""
    return derived("upon", reverse(x, d), reverse(y, d), dimension=d)


def negated(name: str) -> Callable[[Node, Node, Dimension], Node]:
    """X nop Y = X op not Y"""
    return lambda x, y, d: derived(name, x, apply("not", y), dimension=d)


def and_(x: Node, y: Node) -> Node:
    """if X then Y else false"""
    return If(x, apply("truth", y), FALSE)


def or_(x: Node, y: Node) -> Node:
    """if X then true else Y"""
    return If(x, TRUE, apply("truth", y))


EQUATIONS: dict[str, Callable[..., Node]] = {
    **{equation.__name__: equation for equation in (first, second, last, prelast, prev)},
    **{equation.__name__: equation for equation in (fby, pby, wvr, rwvr, asa, ala, upon, rupon)},
    **{f"n{name}": negated(name) for name in ("wvr", "rwvr", "asa", "ala", "upon", "rupon")},
    "next": next_,
    "and": and_,
    "or": or_,
    "elements": elements,
    "length": length,
}


def derived(name: str, *operands: Node, dimension: Dimension | None = None) -> Derived:
    """The operator of that name on its operands. `and` and `or` take no dimension."""
    if dimension is not None and name != "elements":
        dimension.require_order(name)
    return Derived(name, operands, dimension)


def unfold(node: Derived) -> Node:
    """The right side of the node's equation, made anew."""
    along = () if node.dimension is None else (node.dimension,)
    return EQUATIONS[node.name](*node.operands, *along)


def shift_of(tag: Node, d: Dimension) -> int | None:
    """The k of a tag that is written `# + k` or `# - k`."""
    match tag:
        case Apply(operands=(Tag() as base, Constant(value=int(k)))) if base.dimension is d:
            return {"add": int(k), "sub": -k}.get(builtin_name(tag) or "")
    return None
