"""Every fast path gives what the rules give, on random programs."""

from collections import Counter
from contextlib import suppress
from unittest.mock import patch

import pytest

from oracles.effort import EFFORT
from oracles.random_programs import (
    Diverges,
    OverArrays,
    Recurrences,
    Systems,
    WholeLanguage,
    outcome,
    take_by_the_rules,
    value_by_the_rules,
)
from pylucid import TIME, LucidError, limits
from pylucid.evaluation import Listing, Path, Point
from pylucid.evaluation.compiled.loops import LoopPlan
from pylucid.evaluation.failures import Unfit
from pylucid.expressions.dependence import free_dimensions

"""Multiplies the number of programs, for a longer search."""


def only_a_programs_own_errors(plan, error):
    """A fault in a loop must not be hidden by handing over to the warehouse."""
    return not isinstance(error, Unfit | ArithmeticError | TypeError | LucidError)


def agree(programs, program, expected, request, answer):
    """The same outcome, without a call of a user's function that the rules do not make."""
    programs.calls.clear()
    wanted, needed = outcome(expected), set(programs.calls)
    programs.calls.clear()
    with limits(seconds=5), patch.object(LoopPlan, "is_final", only_a_programs_own_errors):
        assert outcome(answer) == wanted, f"{request.path}: {program} at {request.context}"
    if isinstance(wanted, str):
        assert programs.calls <= needed, f"{request.path}: {program} at {request.context}"
    return request.path, isinstance(wanted, str)


def check_value(programs, program, context):
    point = Point(program.node, context)
    return agree(
        programs, program, lambda: value_by_the_rules(program, context), point, point.value
    )


def check_take(programs, program, count, dim=TIME, at=None):
    listing = Listing(program.node, dim, at or {}, count)

    def expected():
        return take_by_the_rules(program, count, dim, at or {})

    return agree(programs, program, expected, listing, listing.to_list)


def whole_language_value(seed):
    programs = WholeLanguage(seed)
    return check_value(programs, programs.program(), programs.context())


def whole_language_take(seed):
    programs = WholeLanguage(seed)
    return check_take(programs, programs.program(), 5, programs.dimension(), programs.context())


def recurrence_value(seed):
    programs = (Systems if seed % 2 else Recurrences)(seed)
    return check_value(programs, programs.program(), {TIME: programs.pick([0, 2, 7, 15])})


def recurrence_take(seed):
    programs = (Systems if seed % 2 else Recurrences)(seed)
    return check_take(programs, programs.program(), programs.pick([2, 6, 14]))


def array_value(seed):
    programs = OverArrays(seed)
    return check_value(programs, programs.program().last(), {})


def array_take(seed):
    programs = OverArrays(seed)
    return check_take(programs, programs.program(), programs.pick([4, 12, 12]))


@pytest.mark.parametrize(
    ("check", "path", "programs"),
    [
        (whole_language_value, Path.WAREHOUSE, 120),
        (whole_language_take, Path.WAREHOUSE, 100),
        (recurrence_value, Path.LOOP, 160),
        (recurrence_take, Path.LOOP, 160),
        (array_value, Path.ARRAYS, 100),
        (array_take, Path.ARRAYS, 300),
    ],
)
def test_paths_agree_with_the_rules(check, path, programs):
    seen = Counter()
    for seed in range(programs * EFFORT):
        with suppress(Diverges):
            seen[check(seed)] += 1
    print(seen)
    assert seen[path, True] >= programs * EFFORT / 10
    assert any(not had_value for _, had_value in seen)


def test_a_value_depends_only_on_its_free_dimensions():
    compared = 0
    for seed in range(150 * EFFORT):
        programs = WholeLanguage(seed)
        program, context = programs.program(), programs.context()
        free = free_dimensions(program.node)
        if free is not None and not free.issuperset(context):
            with suppress(Diverges):
                needed = {d: tag for d, tag in context.items() if d in free}
                assert outcome(lambda: value_by_the_rules(program, context)) == outcome(  # noqa: B023
                    lambda: value_by_the_rules(program, needed)  # noqa: B023
                ), program
                compared += 1
    assert compared > 50
