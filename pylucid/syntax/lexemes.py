"""The tokens of Lucid text: its grammar, and what its names, numbers and strings stand for."""

import math
import re
from collections.abc import Collection

from lark import Token

from pylucid.contexts import bod, eod
from pylucid.expressions.printing.notation import ESCAPES, KEYWORDS, UNITS, WORDS
from pylucid.syntax.grammar import Grammar, Word
from pylucid.syntax.source import Source

_WORDS = {**WORDS, "bod": bod, "eod": eod, "NaN": math.nan}
_WORDS |= {"INF": math.inf, "INF+": math.inf, "INF-": -math.inf}

_UNESCAPED = {letter: character for character, letter in ESCAPES.items()} | {q: q for q in "\"'`"}
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|.)")

_MARKS = ("on", "while", "needs", "then", "elseif", "else", "fi", *"=:,;)]}", "end")
_PUNCTUATION = [*(f"'{mark}'" for mark in _MARKS), "the end of the text"]
_TERMINALS = {"NAME": "a name", "INTEGER": "a whole number", "STRING": "a string"}

_OPERATORS = dict.fromkeys(("eq", "ne", "lt", "le", "gt", "ge"), "COMPARISON")
_OPERATORS |= {"mod": "MOD", "whenever": "WHENEVER", "attime": "_ATTIME"}
_NO_NAME = "|".join(sorted({*KEYWORDS, *_OPERATORS, r"is\s+current"} - {"then"}))
_A_NAME = re.compile(rf"""\s*(?!(?:{_NO_NAME})\b)(?:[^\W\d]|[`"'])""")
_UNRESERVED = {
    **{word: Word(word.upper(), _A_NAME) for word in ("state", "event", "rule", "claim", "clock")},
    **{word: Word(word.upper()) for word in ("on", "while", "needs")},
    **{word: Word(terminal) for word, terminal in _OPERATORS.items()},
    **{unit + plural: Word("UNIT") for unit in UNITS for plural in ("s", "")},
    "is": Word("IS", re.compile(r"\s+current\b")),
}


def _summarize(expected: Collection[str]) -> list[str]:
    punctuation = [spelling for spelling in _PUNCTUATION if spelling in expected]
    if "'dimension'" in expected:
        return ["a definition", "a declaration", *punctuation]
    if "FLOAT" in expected:
        return ["an expression", *punctuation]
    if "'where'" in expected or "'*'" in expected:
        return ["an operator", *punctuation]
    return sorted(_TERMINALS.get(spelling, spelling) for spelling in expected)


LUCID = Grammar(
    "lucid.lark",
    starts=["program", "expression", "statement", "refused"],
    brackets={"(": ")", "[": "]", "{": "}", "if": "fi", "where": "end"},
    summarize=_summarize,
    refusals={
        "FOREIGN": "this part of the file embeds Java or another language, which is never run",
        "OPEN_COMMENT": "this comment is never closed with */",
    },
    advice={
        "=": "compare with ==, and define names in a where clause, with ; after each;"
        " an option is written as in weight: 0.9",
        **dict.fromkeys(("==", "!=", "<", "<=", ">", ">="), "join two comparisons with 'and'"),
    },
    slips={
        r"\b[0-9]+ ?(?:ms|s|secs?|m|mins?|h|hrs?)\b": "spell a unit out, as in 25 minutes",
    },
    words=_UNRESERVED,
    closers=("end", "fi"),
)


def name_of(token: Token, source: Source) -> str:
    return _unquoted(token, source) if token[0] in "`\"'" else str(token)


def value_of(token: Token, source: Source) -> object:
    if token.type == "STRING":
        return _unquoted(token, source)
    if token.type == "FLOAT":
        return float(token.rstrip("fFdD"))
    if token.type != "INTEGER":
        return _WORDS[token]
    if re.match("0[0-9]", token):
        raise source.error(token, "a leading zero is octal to some readers; leave it out")
    try:
        return int(token.rstrip("lL"), 0)
    except ValueError:
        raise source.error(token, "this number has too many digits; write it with 0x") from None


def _unquoted(token: Token, source: Source) -> str:
    def unescaped(match: re.Match[str]) -> str:
        if len(match[1]) > 1:
            return chr(int(match[1][1:], 16))
        if match[1] not in _UNESCAPED:
            cause = f"{match[0]} is not an escape; write \\\\ for a backslash"
            raise source.error((token.start_pos or 0) + 1 + match.start(), cause)
        return _UNESCAPED[match[1]]

    return _ESCAPE.sub(unescaped, token[1:-1])
