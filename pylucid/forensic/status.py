"""The five answers to a claim."""

from abc import ABC, abstractmethod
from difflib import get_close_matches
from enum import StrEnum

from pylucid.contexts.slips import warn
from pylucid.errors import LucidValueError


class CheckedWord(StrEnum):
    """Equal to its own word. A comparison with a word that no member has is noticed."""

    def __eq__(self, other: object) -> bool:
        if type(other) is str and other not in (words := [str(word) for word in type(self)]):
            message = f"a status is never {other!r}: it is one of {', '.join(words)}"
            if close := get_close_matches(other.casefold(), words, n=1, cutoff=0.8):
                raise LucidValueError(f"{message}; did you mean {close[0]!r}?")
            warn(message)
        return str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    __hash__ = str.__hash__


class Status(CheckedWord):
    """What the runs that explain the evidence say of a claim.

    >>> Status.REFUTED == "refuted"
    True
    """

    NECESSARY = "necessary"
    """There are such runs, and all explain the claim."""
    POSSIBLE = "possible"
    """Some explain the claim and some do not."""
    REFUTED = "refuted"
    """There are such runs, and none explains the claim."""
    INCONSISTENT = "inconsistent"
    """There are none: the evidence contradicts itself or the model."""
    UNKNOWN = "unknown"
    """A limit was reached first."""


class Answered(ABC):
    """Says yes or no to must, may and cannot. Where neither would be true, it raises."""

    @property
    @abstractmethod
    def _decided(self) -> Status:
        """`necessary`, `possible` or `refuted`."""

    @property
    def must(self) -> bool:
        """Whether the claim must be true: `necessary`."""
        return self._decided is Status.NECESSARY

    @property
    def may(self) -> bool:
        """Whether the claim may be true: `necessary` or `possible`."""
        return self._decided is not Status.REFUTED

    @property
    def cannot(self) -> bool:
        """Whether the claim cannot be true: `refuted`."""
        return self._decided is Status.REFUTED
