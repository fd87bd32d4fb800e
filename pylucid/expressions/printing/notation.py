"""How Lucid text spells its operators, names and strings. Printing and parsing both read this."""

import re
from datetime import timedelta
from enum import IntEnum, auto

from pylucid.contexts import Dimension


class Level(IntEnum):
    """How tightly an operator binds, from the loosest to the tightest."""

    WHERE = auto()
    STREAM = auto()
    CHOICE = auto()
    """`if ... fi` needs no brackets, but as an operand it is hard to read without."""
    OR = auto()
    XOR = auto()
    AND = auto()
    NOT = auto()
    COMPARISON = auto()
    AT = auto()
    CALCULUS = auto()
    BIT_OR = auto()
    BIT_XOR = auto()
    BIT_AND = auto()
    SHIFT = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGN = auto()
    POWER = auto()
    MOVE = auto()
    ATOM = auto()
    BRACKETED = auto()


INFIX: dict[str, tuple[str, Level]] = {
    "or": ("or", Level.OR),
    "xor": ("xor", Level.XOR),
    "and": ("and", Level.AND),
    "eq": ("==", Level.COMPARISON),
    "ne": ("!=", Level.COMPARISON),
    "lt": ("<", Level.COMPARISON),
    "le": ("<=", Level.COMPARISON),
    "gt": (">", Level.COMPARISON),
    "ge": (">=", Level.COMPARISON),
    "override": ("\\override", Level.CALCULUS),
    "project": ("\\projection", Level.CALCULUS),
    "hide": ("\\hiding", Level.CALCULUS),
    "range": ("\\undirectedRange", Level.CALCULUS),
    "directed_range": ("\\directedRange", Level.CALCULUS),
    "bitor": ("|", Level.BIT_OR),
    "bitxor": ("^", Level.BIT_XOR),
    "bitand": ("&", Level.BIT_AND),
    "lshift": ("<<", Level.SHIFT),
    "rshift": (">>", Level.SHIFT),
    "add": ("+", Level.SUM),
    "sub": ("-", Level.SUM),
    "mul": ("*", Level.PRODUCT),
    "truediv": ("/", Level.PRODUCT),
    "floordiv": ("div", Level.PRODUCT),
    "mod": ("%", Level.PRODUCT),
    "pow": ("**", Level.POWER),
}

PREFIX: dict[str, tuple[str, Level]] = {
    "not": ("not", Level.NOT),
    "neg": ("-", Level.SIGN),
    "pos": ("+", Level.SIGN),
    "invert": ("~", Level.SIGN),
    "iseod": ("iseod", Level.MOVE),
    "isbod": ("isbod", Level.MOVE),
}

BY_NAME: dict[str, int] = {
    "abs": 1,
    "truth": 1,
    "element": 2,
    "position": 2,
    "tag_at": 2,
    "destination": 2,
}
"""Operators that are written `\\name(...)`, and how many operands each takes.

`field` and `method` are left out on purpose: through them, a text could run any Python.
"""

MOVES = ("first", "second", "last", "prelast", "next", "prev")
"""The operators of one stream, which are written before it."""

FILTERS = ("wvr", "rwvr", "asa", "ala", "rasa", "upon", "rupon")
STREAM_OPERATORS = ("fby", "pby", *FILTERS, *(f"n{name}" for name in FILTERS))
"""The operators of two streams, which are written between them."""

WORDS: dict[str, object] = {"true": True, "false": False, "none": None}

KEYWORDS = frozenset(
    {"where", "end", "dimension", "observation", "evidential", "if", "then", "elseif", "else", "fi"}
    | {"and", "or", "xor", "not", "neg", "div", "iseod", "isbod", "bod", "eod", "INF", "NaN"}
    | {*MOVES, *STREAM_OPERATORS, *WORDS}
)

UNITS = {
    unit: timedelta(**{f"{unit}s": 1})
    for unit in ("week", "day", "hour", "minute", "second", "millisecond", "microsecond")
}
"""What may follow a number to make it a duration, from the longest to the shortest."""

DEFAULT_DIMENSION = "time"

ANONYMOUS = re.compile(r"_[0-9]+")
"""Names like `_1` stand for a shared expression, where any other name makes a variable."""

ESCAPES = {"\\": "\\", "\n": "n", "\r": "r", "\t": "t", "\b": "b", "\f": "f"}


def is_default(dimension: Dimension) -> bool:
    """Whether this is `TIME`, along which an operator moves unless it names another."""
    return dimension.is_integer and dimension is type(dimension)(DEFAULT_DIMENSION)


def identifier(name: str) -> str:
    """A name, between backticks if it is a keyword or not a plain word."""
    is_word = re.fullmatch(r"[^\W\d]\w*", name) and name.isidentifier() and name != "_"
    return name if is_word and name not in KEYWORDS else quoted(name, "`")


def quoted(text: str, quote: str = '"') -> str:
    return quote + visible(text.replace("\\", "\\\\").replace(quote, "\\" + quote)) + quote


def visible(text: str) -> str:
    """The text with an escape for each character that would not show as itself."""
    return text if text.isprintable() else "".join(map(_visible_character, text))


def _visible_character(character: str) -> str:
    if character.isprintable():
        return character
    if character in ESCAPES:
        return "\\" + ESCAPES[character]
    code = ord(character)
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
