"""Stories in one call, such as `never(P, time: T)` or `testimony("log.csv", ...)`; and clocks."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

from pylucid import forensic
from pylucid.errors import LucidValueError
from pylucid.forensic import Clock, ObservationSequence
from pylucid.syntax.cases.terms import Terms
from pylucid.syntax.grammar import Steps, Tree, tokens, trees
from pylucid.syntax.scope import ClockEntry, Reader, Scope
from pylucid.syntax.shapes import Arguments, path_of

Locate: TypeAlias = Callable[[str], Path]
"""From a table's name in the text to its file. It raises if that may not be read."""

_OF_ANY_STORY = ("weight", "clock", "name")
_TIMED = ("happened", "never", "always")
_COUNTS = {"before": 2, "exactly": 2, "in_order": None}


class Stories:
    def __init__(self, reader: Reader, terms: Terms, locate: Locate) -> None:
        self._reader, self._source, self._terms = reader, reader.source, terms
        self._locate = locate
        self._clocks: dict[ClockEntry, Clock] = {}
        self.tables: dict[Path, None] = {}
        """The files that were read."""

    def called(
        self, word: str, tree: Tree, scope: Scope, name: str | None
    ) -> Steps[ObservationSequence]:
        if word == "testimony":
            return self._testimony(tree, scope, name)
        return self._everyday(word, tree, scope, name)

    def qualified(
        self, story: ObservationSequence, tree: Tree, scope: Scope, name: str | None
    ) -> Steps[ObservationSequence]:
        """`(story, 0.9)` or `(story, weight: 0.9, clock: c, name: "words")`"""
        (_, *weights), written = Arguments.of(tree, self._source, _OF_ANY_STORY)
        if len(weights) + ("weight" in written) > 1:
            raise self._source.error(tree, "a story has one weight")
        options = yield self._options(written | dict(zip(["weight"], weights, strict=False)), scope)
        with self._source.blaming(tree):
            return story.replace(**{"name": name or story.name, **options})

    def clock(self, entry: ClockEntry) -> Steps[Clock]:
        """`clock reader ahead -5 minutes to 5 minutes;`"""
        if entry not in self._clocks:
            if tokens(entry.statement)[2:] != ["ahead", "to"]:
                cause = f"expected the form: clock {entry.token} ahead -5 minutes to 5 minutes;"
                raise self._source.error(entry.statement, cause)
            ends = []
            for end in trees(entry.statement):
                ends.append((yield self._terms.constant(end, entry.scope)))
            with self._source.blaming(entry.statement):
                self._clocks[entry] = Clock(entry.name, ahead=(ends[0], ends[1]))
        return self._clocks[entry]

    def _everyday(
        self, word: str, tree: Tree, scope: Scope, name: str | None
    ) -> Steps[ObservationSequence]:
        allowed = (*(["time"] if word in _TIMED else []), *_OF_ANY_STORY)
        positional, written = Arguments.of(tree, self._source, allowed)
        if len(positional) != (_COUNTS.get(word, 1) or len(positional)):
            wanted = {"before": "two conditions", "exactly": "a number of times and a condition"}
            cause = f"{word} takes {wanted.get(word, 'one condition')}, and then options"
            raise self._source.error(tree, f"{cause} such as weight: 0.9")
        arguments = []
        for place, part in enumerate(positional):
            read = (
                self._terms.constant if (word, place) == ("exactly", 0) else self._terms.condition
            )
            arguments.append((yield read(part, scope)))
        options = {"name": name, **(yield self._options(written, scope))}
        make = getattr(forensic, "finally_" if word == "finally" else word)
        with self._source.blaming(tree):
            story: ObservationSequence = make(*arguments, **options)
        return story

    def _testimony(self, tree: Tree, scope: Scope, name: str | None) -> Steps[ObservationSequence]:
        from pylucid.logs import testimony
        from pylucid.sources.options import ReadOptions

        allowed = ("time", "complete", "during", *_OF_ANY_STORY, *ReadOptions.__annotations__)
        positional, written = Arguments.of(tree, self._source, allowed)
        if len(positional) != 2 or positional[1].data != "context":
            cause = 'expected a file and its columns, as in testimony("badges.csv", [act:"action"])'
            raise self._source.error(tree, cause)
        file, columns = (yield self._terms.constant(positional[0], scope)), {}
        for key, column in map(trees, trees(positional[1])):
            dimension = yield self._reader.dimension(path_of(key, self._source), scope)
            columns[dimension] = yield self._terms.constant(column, scope)
        options = {"name": name, **(yield self._options(written, scope, time_is_column=True))}
        with self._source.blaming(positional[0]):
            table = self._table(file)
        with self._source.blaming(tree):
            return testimony(table, columns, **options)

    def _table(self, written: object) -> Any:
        """The name of a file, or the columns themselves in a `\\dict`."""
        import polars as pl

        if isinstance(written, dict):
            try:
                return pl.DataFrame(written)
            except pl.exceptions.PolarsError as refusal:
                raise LucidValueError(f"these columns are no table: {refusal}") from None
        if not isinstance(written, str):
            raise LucidValueError("expected the name of a file, in quotes")
        self.tables[path := self._locate(written)] = None
        return path

    def _options(
        self, written: dict[str, Tree], scope: Scope, *, time_is_column: bool = False
    ) -> Steps[dict[str, Any]]:
        options = {}
        for option, tree in written.items():
            if option == "clock":
                options[option] = yield self._named_clock(tree, scope)
            elif option == "complete":
                options[option] = yield self._terms.condition(tree, scope)
            elif option == "during" or (option == "time" and not time_is_column):
                options[option] = yield self._terms.time(tree, scope)
            else:
                options[option] = yield self._terms.constant(tree, scope)
        return options

    def _named_clock(self, tree: Tree, scope: Scope) -> Steps[Clock]:
        entry = scope.meaning(tokens(tree)[0], "clock") if tree.data == "name" else None
        if not isinstance(entry, ClockEntry):
            raise self._source.error(tree, "expected the name of a clock")
        return self.clock(entry)
