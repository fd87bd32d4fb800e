"""A small share of a case's budget, for what nobody asked for."""

from collections.abc import Callable
from dataclasses import replace
from math import inf
from time import monotonic
from typing import TypeVar

from pylucid.errors import LimitError, TotalConflictError, UnsupportedError
from pylucid.forensic import Case

T = TypeVar("T")

CUT_SHORT = "it would have held up the verdicts; --full gives it the case's whole budget"


class Allowance:
    """All its attempts together get `seconds`, and each of their searches `states`."""

    def __init__(self, case: Case, seconds: float = inf, states: float = inf) -> None:
        self._inquiry, self._seconds, self._states = case.inquiry, seconds, states

    def attempt(self, find: Callable[[], T], failure: str, omitted: list[str]) -> T | None:
        """What `find` gives; or None, after a sentence has been added to `omitted`."""
        whole, started = self._inquiry.budget, monotonic()
        seconds, states = (
            min(whole.seconds, max(self._seconds, 1e-9)),
            min(whole.states, self._states),
        )
        self._inquiry.budget = share = replace(whole, seconds=seconds, states=states)
        try:
            return find()
        except (LimitError, UnsupportedError, TotalConflictError) as error:
            is_ours = share != whole and "the search reached its limit" in str(error)
            omitted.append(f"{failure}: {CUT_SHORT if is_ours else error}")
            return None
        finally:
            self._inquiry.budget = whole
            self._seconds -= monotonic() - started
