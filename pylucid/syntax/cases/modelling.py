"""Building a model from its dimensions, rules and equations."""

from collections.abc import Sequence
from typing import Any

from lark import Token

from pylucid.contexts import Context
from pylucid.errors import LucidError
from pylucid.expressions.nodes import BuildContext, Constant
from pylucid.forensic import Model, Rule, deadline, on
from pylucid.streams import Stream
from pylucid.syntax.cases.conditions import resolved
from pylucid.syntax.cases.terms import Terms
from pylucid.syntax.grammar import Steps, Tree, tokens, trees
from pylucid.syntax.lexemes import value_of
from pylucid.syntax.scope import Reader, Scope
from pylucid.syntax.source import span_of


class Modelling:
    def __init__(self, reader: Reader, terms: Terms) -> None:
        self._reader, self._source, self._terms = reader, reader.source, terms

    def model(self, statements: Sequence[Tree], scope: Scope) -> Steps[Model | None]:
        """None if the clause has no part of one."""
        written, entries = [s for s in statements if s.data == "rule"], scope.roles()
        if not written and not entries:
            return None
        roles: dict[str | None, list[Any]] = {"state": [], "event": []}
        rules: list[tuple[Tree, Rule]] = []
        for entry in entries:
            dimension = yield self._reader.dimension([entry.token], scope)
            roles[entry.role].append(dimension)
            if equation := scope.equations.get(("next", entry.name)):
                value = Stream((yield self._reader.build(equation, scope)))
                with self._source.blaming(equation):
                    rules.append((equation, on(True, then={dimension: value})))
        if not roles["event"]:
            cause = "a model needs events; declare them, as in: event act : {push, pull};"
            raise self._source.error(entries[0].token if entries else written[0], cause)
        for statement in written:
            rules.append((statement, (yield self._rule(statement, scope))))
        rules.sort(key=lambda placed: span_of(placed[0]))
        events = roles["event"] if roles["event"][1:] else roles["event"][0]
        equations = {d: tag for _, rule in rules for d, tag in rule.then.items()}
        try:
            return Model(roles["state"], events, [r for _, r in rules] if written else equations)
        except LucidError:
            # The first rule with which there is no model any more is the one to blame.
            places: list[Tree | Token] = [entries[0].token, *(place for place, _ in rules)]
            for count, place in enumerate(places):
                with self._source.blaming(place):
                    Model(roles["state"], events, [rule for _, rule in rules[:count]])
            raise

    def _rule(self, statement: Tree, scope: Scope) -> Steps[Rule]:
        """`rule "name" on C needs C then [d:E];` or `rule "name" while C needs since(C) <= T;`"""
        parts = {str(part.data): trees(part)[0] for part in trees(statement)}
        names = [value_of(token, self._source) for token in tokens(statement)[1:]]
        options: dict[str, Any] = {"name": names[0] if names else None}
        if "while" in parts and parts.keys() != {"while", "needs"}:
            cause = "a deadline has the form: rule while C needs since(E) <= 10 minutes;"
            raise self._source.error(statement, cause)
        when = True
        if written := parts.get("on") or parts.get("while"):
            when = yield self._terms.condition(written, scope)
        if "needs" in parts:
            options["needs"] = yield self._terms.condition(parts["needs"], scope)
        if "then" in parts:
            options["then"] = yield self._changes(parts["then"], scope)
        with self._source.blaming(statement):
            if "while" in parts:
                return deadline(when, options.pop("needs"), **options)
            return on(when, **options)

    def _changes(self, tree: Tree, scope: Scope) -> Steps[dict[Any, object]]:
        match resolved((yield self._reader.build(tree, scope))):
            case Constant(value=Context() as pairs):
                return dict(pairs)
            case BuildContext(dimensions=dimensions, tags=tags):
                return dict(zip(dimensions, map(Stream, tags), strict=True))
        raise self._source.error(tree, "expected the new tags, as in: then [door:open]")
