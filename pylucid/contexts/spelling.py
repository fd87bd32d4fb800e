"""Tags as text that is the same in every run."""


def spelled(tag: object) -> str:
    """Its `repr`, but with a set's members sorted: Python lists them in the order of their hashes.

    >>> spelled((frozenset("ba"),))
    "({'a', 'b'},)"
    """
    if isinstance(tag, frozenset):
        return "{" + ", ".join(sorted(map(spelled, tag))) + "}"
    if type(tag) is tuple:
        return "(" + ", ".join(map(spelled, tag)) + "," * (len(tag) == 1) + ")"
    return repr(tag)


def tag_text(tag: object) -> str:
    """A tag for a reader, without quotes around a string."""
    return spelled(tag) if isinstance(tag, frozenset | tuple) else str(tag)
