"""Adding, changing and deleting one statement of a program's outermost clause."""

from pylucid.expressions.printing.notation import identifier
from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import LUCID, name_of
from pylucid.syntax.scope import STORY_WORDS
from pylucid.syntax.shapes import called, members, operands, outermost, role_of, ungrouped
from pylucid.syntax.source import Source, span_of
from pylucid.workbench.editing.splices import (
    Span,
    blanked,
    indent_at,
    insertion,
    mentions,
    removal,
    spliced,
)
from pylucid.workbench.messages import Refusal

KINDS = ("dimension", "definition", "rule", "clock", "story", "statement", "claim")
"""In the order in which a new file has them."""


def kind_of(statement: Tree) -> str:
    match statement.data:
        case "dimensions":
            return "dimension"
        case "evidence" if trees(statement)[1:]:
            return "statement"
        case "evidence" if tokens(statement)[1:]:
            return "story"
        case "definition" if called(trees(statement)[1]) in STORY_WORDS:
            return "story"
        case "equation":
            return "rule"
    return str(statement.data) if statement.data in KINDS else "definition"


def name_in(statement: Tree, source: Source) -> str | None:
    """The name that it declares, if that is one plain name."""
    if statement.data == "definition" and trees(statement)[0].data == "name":
        return name_of(tokens(trees(statement)[0])[0], source)
    if statement.data == "dimensions" and role_of(statement):
        names = tokens(trees(statement)[0])
        return None if names[1:] else name_of(names[0], source)
    if statement.data in ("claim", "clock", "evidence"):
        return name_of(tokens(statement)[-1 if statement.data == "evidence" else 1], source)
    return None


def restated(text: str, index: int | None, new: str | None) -> str:
    """With statement number `index` replaced. None for that adds, and None for `new` deletes.

    A new story joins the evidence and a deleted one leaves it. What is renamed is so everywhere.
    """
    source = Source(text)
    program = LUCID.parse(source)
    statements = outermost(program)[1]
    if index is not None and not 0 <= index < len(statements):
        raise Refusal("there is no such statement")
    if new is None:
        return text if index is None else _without(source, program, statements[index])
    told = Source(new.strip().removesuffix(";"))
    statement = LUCID.parse(told, "statement")
    if index is None:
        return _with(source, program, told, statement)
    old, changes = statements[index], {}
    former, name = name_in(old, source), name_in(statement, told)
    if former and name and former != name:
        others = (part for part in trees(trees(program)[0]) if part is not old)
        uses = (span for part in others for span in mentions(part, former, source))
        changes = dict.fromkeys(uses, identifier(name))
    margin = indent_at(text, span_of(old)[0])
    return spliced(text, changes | {span_of(old): told.text.replace("\n", f"\n{margin}")})


def _with(source: Source, program: Tree, told: Source, statement: Tree) -> str:
    rank = KINDS.index(kind_of(statement))
    statements = outermost(program)[1]
    earlier = [s for s in statements if KINDS.index(kind_of(s)) <= rank]
    alike = [s for s in earlier if kind_of(s) == KINDS[rank]]
    after = next(reversed(alike or earlier), None)
    changes = insertion(source.text, trees(program)[0], told.text, after)
    if KINDS[rank] == "story" and (evidence := _evidence(program, source)) is not None:
        name = identifier(name_in(statement, told) or "")
        listed = _listed(evidence)
        end = span_of(listed[-1] if listed else evidence)[1]
        if listed is None:
            changes[end, end] = f" \\union {name}"
        else:
            changes[(end, end) if listed else (end - 1, end - 1)] = ", " * bool(listed) + name
    return spliced(source.text, changes)


def _without(source: Source, program: Tree, statement: Tree) -> str:
    changes: dict[Span, str] = {removal(source.text, statement): ""}
    evidence, name = _evidence(program, source), name_in(statement, source)
    if evidence is None or name is None or kind_of(statement) != "story":
        return spliced(source.text, changes)
    plain = blanked(source.text)
    for part in operands(evidence, "\\union"):
        listed = _listed(part)
        for member in listed or ([part] if listed is None else []):
            if member.data == "name" and mentions(member, name, source):
                changes[_with_comma(plain, span_of(member))] = "{}" if listed is None else ""
    return spliced(source.text, changes)


def _with_comma(plain: str, span: Span) -> Span:
    start, end = span
    before, after = plain[:start].rstrip(), plain[end:].lstrip()
    if after.startswith(","):
        return start, len(plain) - len(after[1:].lstrip(" "))
    return (len(before) - 1, end) if before.endswith(",") else span


def _listed(evidence: Tree) -> list[Tree] | None:
    if evidence.data in ("list", "context"):
        return trees(evidence)
    return members(evidence) if evidence.data == "set" else None


def _evidence(program: Tree, source: Source) -> Tree | None:
    """Where the stories of the case are listed."""
    head, statements = outermost(program)
    declared = {name_in(s, source): trees(s)[-1] for s in statements if kind_of(s) == "statement"}
    head = ungrouped(head)
    named = ungrouped(trees(head)[-1]) if head.data == "navigation" else head
    if named.data == "name" and (name := name_of(tokens(named)[0], source)) in declared:
        return ungrouped(declared[name])
    if head.data == "navigation":
        return named
    return ungrouped(*declared.values()) if len(declared) == 1 else None
