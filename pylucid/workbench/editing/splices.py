"""Replacing spans of a text."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import TypeAlias

from pylucid.syntax import ParseError
from pylucid.syntax.dataflow import QUOTED
from pylucid.syntax.grammar import Tree, tokens
from pylucid.syntax.lexemes import LUCID, name_of
from pylucid.syntax.shapes import subtrees
from pylucid.syntax.source import Source, span_of

Span: TypeAlias = tuple[int, int]

_LEXEME = re.compile(rf"{QUOTED}|(//[^\n]*|/\*[\s\S]*?\*/)")


def comments(text: str) -> list[str]:
    return [match[1] for match in _LEXEME.finditer(text) if match[1]]


def blanked(text: str) -> str:
    """With spaces in place of its comments."""
    return _LEXEME.sub(lambda match: " " * len(match[1]) if match[1] else match[0], text)


def one_line(text: str) -> str:
    return re.sub(rf"({QUOTED})|\s+", lambda match: match[1] or " ", blanked(text)).strip()


def indent_at(text: str, offset: int) -> str:
    line = text[text.rfind("\n", 0, offset) + 1 : offset]
    return line[: len(line) - len(line.lstrip())]


def spliced(text: str, changes: Mapping[Span, str]) -> str:
    """The spans do not overlap. A comment that would be lost is put before what replaces it."""
    kept = Counter(comment for new in changes.values() for comment in comments(new))
    for (start, end), new in sorted(changes.items(), reverse=True):
        found = Counter(comments(text[start:end]))
        lost, kept = found - kept, kept - found
        notes = "".join(f"{comment}\n{indent_at(text, start)}" for comment in lost.elements())
        text = _joined(_joined(text[:start], notes + new), text[end:])
    return text


def _joined(left: str, right: str) -> str:
    """With a space between them, where two tokens would run into one."""
    touch = left[-1:] + right[:1]
    return f"{left} {right}" if re.fullmatch(r"\w\w|/[/*]|\*\*|<<|>>|>=", touch) else left + right


def fitted(text: str, span: Span, new: str, start: str = "program") -> str:
    """The expression as it must be written there: in brackets, if it would come apart."""
    before, after = text[: span[0]] + " ", " " + text[span[1] :]
    try:
        tree = LUCID.parse(Source(before + new + after), start)
    except ParseError:
        return f"({new})"
    whole = len(before), len(before) + len(new)
    return new if any(span_of(part) == whole for part in subtrees(tree)) else f"({new})"


def removal(text: str, statement: Tree) -> Span:
    """A statement with its semicolon, and with its line if nothing else is on that."""
    start, end = span_of(statement)[0], _end_of(text, statement)
    line = text.rfind("\n", 0, start) + 1
    rest = re.compile(r"[ \t]*\n").match(text, end)
    is_alone = not text[line:start].strip() and not comments(text[start:end])
    return (line, rest.end()) if rest and is_alone else (start, end)


def _end_of(text: str, statement: Tree) -> int:
    """Past its semicolon, if it has one."""
    end = span_of(statement)[1]
    mark = re.compile(r"\s*;").match(blanked(text), end)
    return mark.end() if mark else end


def insertion(text: str, clause: Tree, new: str, after: Tree | None = None) -> dict[Span, str]:
    """A new statement on a line of its own: after another, or at the end of the clause."""
    if clause.data != "where":
        end = span_of(clause)[1]
        return {(end, end): f"\nwhere\n  {new};\nend"}
    parts = [part for part in clause.children if not isinstance(part, str)]
    after = after or (parts[-1] if parts[1:] else None)
    if after is None:
        end = span_of(clause)[1] - len("end")
        return {(end, end): f"  {new};\n{indent_at(text, end)}"}
    end = _end_of(text, after)
    if remark := re.compile(r"[ \t]*//[^\n]*").match(text, end):
        end = remark.end()
    margin = indent_at(text, span_of(after)[0])
    return {(end, end): f"\n{new};".replace("\n", f"\n{margin}")}


def mentions(tree: Tree, name: str, source: Source) -> list[Span]:
    names = (part for part in subtrees(tree) if part.data == "name")
    return [span_of(part) for part in names if name_of(tokens(part)[0], source) == name]
