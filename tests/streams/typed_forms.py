"""What type checkers must accept and reject. `test_types` gives this file to them.

Nothing here runs. A line that ends in `# rejected` must be an error, and no other may be.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import Any, Literal, assert_type

import numpy as np
from numpy.typing import NDArray

from pylucid import (
    TIME,
    Case,
    Clock,
    Context,
    ContextSet,
    Dimension,
    Marker,
    Model,
    Rule,
    Stream,
    Var,
    deadline,
    fby,
    function,
    happened,
    here,
    if_,
    in_order,
    lift,
    never,
    on,
    pby,
    since,
    stream,
)
from pylucid.testing import assert_refuted


def arithmetic(X: Stream[int], F: Stream[float], S: Stream[str], B: Stream[bool]) -> None:
    assert_type(X + 1, Stream[int])
    assert_type(X + X, Stream[int])
    assert_type(1 + X, Stream[int])
    assert_type((31 * X + 7) % 1009 // 2 - X, Stream[int])
    assert_type(X / 2, Stream[float])
    assert_type(2 / X, Stream[float])
    assert_type(X + 0.5, Stream[float])
    assert_type(0.5 * X, Stream[float])
    assert_type(1 - F, Stream[float])
    assert_type(X * F, Stream[float])
    assert_type(F * X, Stream[float])
    assert_type(X**2, Stream[int])
    assert_type(F**2, Stream[float])
    assert_type(-X, Stream[int])
    assert_type(abs(F), Stream[float])
    assert_type(B + B, Stream[int])
    assert_type(S + "s", Stream[str])
    assert_type("s" + S, Stream[str])
    assert_type(S * X, Stream[str])
    assert_type(X << 1, Stream[int])


def logic(X: Stream[int], S: Stream[str], B: Stream[bool]) -> None:
    assert_type(X > 1, Stream[bool])
    assert_type(X <= 1.5, Stream[bool])
    assert_type(S < "m", Stream[bool])
    assert_type(S == "m", Stream[bool])
    assert_type((X > 1) & B | True, Stream[bool])
    assert_type(~B, Stream[bool])
    assert_type(~X, Stream[int])
    assert_type(X | B, Stream[int])
    assert_type(B ^ X, Stream[int])
    assert_type(X.and_(B), Stream[bool])
    assert_type(S.isin(["a"]), Stream[bool])


def operators(X: Stream[int], S: Stream[str], B: Stream[bool]) -> None:
    assert_type(X.fby(S), Stream[int | str])
    assert_type(X.fby(X), Stream[int])
    assert_type(X.pby("s"), Stream[int | str])
    assert_type(fby(42, X + 1), Stream[int])
    assert_type(pby(S, X), Stream[str | int])
    assert_type(if_(B, X, -X), Stream[int])
    assert_type(if_(B, X, "s"), Stream[int | str])
    assert_type(S.wvr(B).next().last(), Stream[str])
    assert_type(S @ 3, Stream[str])
    assert_type(S @ X, Stream[str])
    assert_type(S @ {TIME: X}, Stream[str])
    assert_type(S @ here, Stream[str])
    assert_type(S @ ContextSet(), Stream[dict[Context, str]])


def values(X: Stream[int], floats: NDArray[np.float64], times: Stream[datetime]) -> None:
    assert_type(list(X), list[int])
    assert_type(X.take(3), list[int])
    assert_type(X.eval(), int | Marker)
    assert_type(stream(range(3)), Stream[int])
    assert_type(stream(["a"]), Stream[str])
    assert_type(stream(n / 2 for n in range(3)), Stream[float])
    assert_type(stream(floats), Stream[float])
    assert_type(times + timedelta(days=1), Stream[datetime])
    assert_type(lift(len)(X), Stream[int])
    assert_type(Dimension("d").tag, Stream[int])
    assert_type(Dimension("door", ["shut", "open"]).tag, Stream[str])
    assert_type(Var[int]("n") + 1, Stream[int])
    assert_type(Var("n").first(), Stream[Any])


@function
def sieve(s: Stream[int]) -> Stream[int]:
    return s.fby(sieve(s.wvr(s % s.first() != 0)))


def definitions() -> None:
    n = Var[int]("n")
    n.define(fby(42, n + 1))
    mean = Var[float]("mean")
    mean.define(fby(0, (mean + n) / 2))
    untyped = Var("untyped")
    untyped.define(fby("a", "b" + untyped + "c"))
    assert_type(sieve(TIME.tag + 2), Stream[int])


def mistakes(X: Stream[int], F: Stream[float], S: Stream[str]) -> None:
    Var[int]("n").define(S)  # rejected
    Var[int]("n").define(X / 2)  # rejected
    _ = stream(["a"]) - 1  # rejected
    _ = X + "a"  # rejected
    _ = X + S  # rejected
    _ = 1 + S  # rejected
    _ = S / 2  # rejected
    _ = S < 1  # rejected
    _ = -S  # rejected
    _ = ~F  # rejected
    _ = F & 1  # rejected
    _ = X @ "a"  # rejected
    _ = X @ S  # rejected
    _ = X.nxet()  # rejected
    _ = X.next(dim="d")  # rejected
    _ = X.take("3")  # rejected
    _ = sieve(S)  # rejected


class Door(Enum):
    SHUT = auto()
    OPEN = auto()


@dataclass(frozen=True)
class Move:
    to: Door


@dataclass(frozen=True)
class Knock:
    hard: bool


door, locked, act = Dimension("door", Door), Dimension("locked", bool), Dimension("act", Move)


def dimensions(step: Context) -> None:
    assert_type(door, Dimension[Door])
    assert_type(locked.tag, Stream[bool])
    assert_type(act, Dimension[Move])
    assert_type(Dimension("d", range(3)), Dimension[int])
    assert_type(Dimension("d", Literal["a", "b"]), Dimension[Literal["a", "b"]])
    assert_type(Dimension("d", Move | Knock), Dimension[Move | Knock])
    assert_type(door.first, Door)
    assert_type(step[door], Door)
    assert_type(step.get(locked), bool | None)
    assert_type(here[door], Stream[Door])
    _ = step["door"]  # rejected
    _ = step[door] + 1  # rejected


def cases(n: Dimension[int]) -> None:
    rules = [on({act: Move(Door.OPEN)}, needs=~locked.tag, then={door: Door.OPEN, locked: False})]
    model = Model(state=[door, locked], event=act, step=rules)
    verdict = Case(model, [happened(locked.tag)]).test(in_order({door: Door.OPEN}, n.tag > 1))
    assert_type(verdict.cannot, bool)
    assert_type(verdict.rules, tuple[Rule, ...])
    assert_type(assert_refuted(verdict.case, never(locked.tag)).case.model, Model[Move])
    for run in verdict.explanations:
        assert_type(run.events, tuple[Move, ...])
        assert_type(run.states[0][door], Door)
        assert_type(door.tag @ run, Stream[Door])
    assert_type(Model([door], [act, n], {door: Door.OPEN}).run({}, []).events[0], Context)
    happened(n.tag)  # rejected
    never(door.tag)  # rejected
    never(locked)  # rejected
    in_order(locked.tag, n.tag + 1)  # rejected
    on(locked.tag, needs=door.tag)  # rejected
    on("push")  # rejected
    Model([door], act, step=[rules])  # rejected
    _ = verdict.cant  # rejected


def times(case: Case[Move], n: Dimension[int], noon: datetime, five: timedelta) -> None:
    elapsed, clock = since({door: Door.OPEN}), Clock("reader", ahead=(-five, five))
    assert_type(elapsed >= five, Stream[bool])
    assert_type(deadline(locked.tag, since(locked.tag, count=2) < 30), Rule)
    happened(locked.tag, time=(noon, noon + five), clock=clock)
    assert_type(case.clock_bounds(clock), tuple[timedelta, timedelta])
    _ = elapsed < noon  # rejected
    _ = elapsed < n.tag  # rejected
    _ = n.tag + elapsed  # rejected
    since(n.tag)  # rejected
    on(locked.tag, needs=elapsed)  # rejected
    happened(locked.tag, time="14:05")  # rejected
    happened(locked.tag, time=noon, clock="reader")  # rejected
    Clock("reader", ahead=five)  # rejected
