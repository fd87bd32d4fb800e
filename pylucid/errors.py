"""Everything that pylucid raises on purpose.

Each error is a `LucidError`, and also the built-in exception that a caller would expect.
"""

from collections.abc import Iterable


class LucidError(Exception):
    """The root of pylucid's errors.

    >>> from pylucid import Dimension
    >>> try:
    ...     Dimension("door", [])
    ... except LucidError as error:
    ...     print(error)
    dimension door needs at least one tag
    """


class LucidTypeError(LucidError, TypeError):
    """Something of the wrong kind was given, such as a stream to Python's `if`."""


class LucidValueError(LucidError, ValueError):
    """Something of the right kind has a value that makes no sense."""


class TagError(LucidValueError):
    """A value was used as a tag of a dimension that does not have it."""


class DefinitionError(LucidValueError):
    """A variable has no definition, has two, or has a value that demands itself."""


class InputError(LucidValueError):
    """A file is missing, unreadable or not what it should be."""


class TotalConflictError(LucidValueError):
    """The evidence that is taken as certain has no explanation, so nothing follows from it."""


class LimitError(LucidError, RuntimeError):
    """A stated limit was reached before there was an answer."""


class UnsupportedError(LucidError, NotImplementedError):
    """The engine in use cannot answer this kind of question."""


class MissingExtraError(LucidError, ImportError):
    """An optional dependency is needed and is not installed."""

    @classmethod
    def of(cls, extra: str, purpose: str) -> "MissingExtraError":
        return cls(
            f'{purpose} needs an extra: run pip install ".[{extra}]" in a clone, or install the'
            f" wheel again with [{extra}] after its name"
        )


class SlipWarning(UserWarning):
    """Something is legal, but more likely a slip than what was meant.

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", SlipWarning)  # now each one raises
    """


def did_you_mean(wrong: object, choices: Iterable[object]) -> str:
    """The end of a message that offers the choice spelled most like `wrong`, if one is close."""
    from difflib import get_close_matches

    spellings = {str(choice).casefold(): choice for choice in choices}
    close = get_close_matches(str(wrong).casefold(), spellings, n=1, cutoff=0.5)
    return f"; did you mean {spellings[close[0]]!r}?" if close else ""
