"""Running a Lark grammar over a source, and saying in plain words where the text breaks it."""

import re
import unicodedata
from collections.abc import Callable, Collection, Generator, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib.resources import files
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken
from lark import Tree as GenericTree
from lark.parsers.lalr_analysis import Shift

from pylucid.expressions.walking import recurse
from pylucid.syntax.source import ParseError, Source

Tree: TypeAlias = GenericTree[Token]

T = TypeVar("T")

Steps: TypeAlias = Generator["Steps[Any]", Any, T]
"""A function that calls others with `yield`, so that depth does not use Python's stack."""

MAX_NESTING = 500
"""How many brackets, `if`s and `where`s may be open at once."""

_END, _SEMICOLON = "$END", "SEMICOLON"
_NEAR = 20


class _Parser(Protocol):
    """The part of Lark's interactive parser that is used here, which Lark leaves untyped."""

    parser_state: Any

    def iter_parse(self) -> Iterator[Token]: ...
    def feed_token(self, token: Token) -> None: ...
    def feed_eof(self) -> Tree: ...
    def accepts(self) -> set[str]: ...


class Word(NamedTuple):
    """A name that is a keyword only where the grammar takes one, and `before` such text."""

    terminal: str
    before: re.Pattern[str] = re.compile("")


@dataclass(frozen=True)
class Grammar:
    file: str
    starts: list[str]
    """The rules that a parse may start from; the first is the usual one."""
    brackets: Mapping[str, str]
    summarize: Callable[[Collection[str]], list[str]]
    """Turns the spellings of the tokens that could come next into a few phrases."""
    refusals: Mapping[str, str]
    """Why each of the terminals that no rule accepts is refused."""
    advice: Mapping[str, str] = field(default_factory=dict)
    """What was probably meant by a token that stands where an operator may, and is not one."""
    slips: Mapping[str, str] = field(default_factory=dict)
    """The same by patterns in the text near a fault, which the parser may notice late."""
    words: Mapping[str, Word] = field(default_factory=dict)
    closers: Collection[str] = ()
    """The words after which a statement needs no semicolon."""

    @cached_property
    def _lark(self) -> Lark:
        text = files("pylucid.syntax").joinpath(self.file).read_text("utf-8")
        return Lark(text, parser="lalr", lexer="basic", start=self.starts, propagate_positions=True)

    def parse(self, source: Source, start: str | None = None) -> Tree:
        parser: _Parser = self._lark.parse_interactive(source.text, start or self.starts[0])
        opened: list[Token] = []
        previous = ""
        try:
            for token in parser.iter_parse():
                if previous in self.closers and opened[-1:] == ["where"]:
                    self._end_statement(parser, token)
                self._count(token, opened, source)
                # Both a name and an operator may follow `#`, and the name comes first.
                if (word := self.words.get(token)) and previous != "#":
                    is_placed = word.before.match(source.text, token.end_pos or 0)
                    if is_placed and _takes(parser, word.terminal):
                        token.type = word.terminal
                previous = token
            return parser.feed_eof()
        except UnexpectedCharacters as fault:
            at = fault.pos_in_stream or 0
            error = source.error(at, self._slip(source.text[at : at + _NEAR]) or _stray(fault.char))
        except UnexpectedToken as fault:
            error = self._unexpected(fault.token, parser.accepts(), opened, source)
        raise error  # out here it does not hold Lark's error, which cannot be pickled with it

    def _end_statement(self, parser: _Parser, token: Token) -> None:
        """Supply a semicolon, if nothing else lets this token come next."""
        kinds = [token.type, *([self.words[token].terminal] if token in self.words else [])]
        if not any(_takes(parser, kind) for kind in kinds) and _takes(parser, _SEMICOLON):
            parser.feed_token(Token.new_borrow_pos(_SEMICOLON, ";", token))

    def _count(self, token: Token, opened: list[Token], source: Source) -> None:
        if token in self.brackets:
            opened.append(token)
        elif opened and token == self.brackets[opened[-1]]:
            opened.pop()
        if len(opened) > MAX_NESTING:
            raise source.error(token, f"this is nested deeper than the limit of {MAX_NESTING}")

    def _unexpected(
        self, token: Token, accepted: set[str], opened: list[Token], source: Source
    ) -> ParseError:
        if token.type in self.refusals:
            return source.error(token, self.refusals[token.type])
        spellings = {self._spelling(name) for name in accepted or [_END]}
        *others, last = phrases = self.summarize(spellings)
        expected = f"expected {', '.join(others)} or {last}" if others else f"expected {last}"
        if token.type != _END:
            advice = self.advice.get(token) if "an operator" in phrases else None
            end = (token.start_pos or 0) + len(token)
            advice = advice or self._slip(source.text[max(0, end - _NEAR) : end])
            found = f"{token[:30]!r}; {advice}" if advice else repr(token[:30])
            return source.error(token, f"{expected}, but found {found}")
        hint = f"; the '{opened[-1]}' in line {opened[-1].line} is still open" if opened else ""
        return source.error(len(source.text.rstrip()), f"{expected}, but the text ends{hint}")

    def _slip(self, near: str) -> str | None:
        return next((said for slip, said in self.slips.items() if re.search(slip, near)), None)

    def _spelling(self, terminal: str) -> str:
        """A fixed token in quotes, and any other by the name of its terminal."""
        if terminal == _END:
            return "the end of the text"
        for spelling, word in self.words.items():
            if word.terminal == terminal:
                return f"'{spelling}'"
        pattern = self._lark.get_terminal(terminal).pattern
        return f"'{pattern.value}'" if pattern.type == "str" else terminal


def _takes(parser: _Parser, terminal: str) -> bool:
    """Whether the terminal can come next. Lark's own `accepts` tries every one, which is slow."""
    table, stack = parser.parser_state.parse_conf.states, list(parser.parser_state.state_stack)
    while terminal in table[stack[-1]]:
        action, rule = table[stack[-1]][terminal]
        if action is Shift:
            return True
        del stack[len(stack) - len(rule.expansion) :]
        stack.append(table[stack[-1]][rule.origin.name][1])
    return False


def _stray(character: str) -> str:
    if character in "\"'`":
        return f"this {character} is never closed"
    if character in "\u201c\u201d\u201e\u2018\u2019":
        return 'this is a typographic quotation mark; write a plain "'
    name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
    return f"the character {character!r} ({name}) has no meaning here"


def run(steps: Steps[T]) -> T:
    return recurse(lambda inner: inner, steps)


def trees(tree: Tree) -> list[Tree]:
    return [child for child in tree.children if isinstance(child, GenericTree)]


def tokens(tree: Tree) -> list[Token]:
    return [child for child in tree.children if isinstance(child, Token)]
