"""What the page lists of a file. These run as jobs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from pylucid.contexts.spelling import tag_text
from pylucid.expressions.printing.notation import KEYWORDS, identifier
from pylucid.forensic import Case, ObservationSequence
from pylucid.forensic.model import rules
from pylucid.forensic.observations import labels
from pylucid.syntax import ParseError
from pylucid.syntax.grammar import Tree, trees
from pylucid.syntax.lexemes import LUCID, name_of
from pylucid.syntax.shapes import called, outermost, subtrees
from pylucid.syntax.source import Source, span_of
from pylucid.workbench.cases.fields import Fields
from pylucid.workbench.cases.opened import LucidFile, Opened, PythonFile
from pylucid.workbench.editing.flow import HOLE
from pylucid.workbench.editing.statements import name_in, restated
from pylucid.workbench.messages import Json, Refusal

MAX_LISTED = 500
"""Of a Python model's dimensions, and of its rules."""

_UNCONNECTED = f"if this {HOLE} is an input that is not connected yet, the verdicts may change"


class Outline(NamedTuple):
    text: str
    paths: list[Path]
    json: Json


def outline(opened: Opened) -> Outline:
    return _of_python(opened) if isinstance(opened, PythonFile) else _of_text(opened)


def edited(opened: LucidFile, edit: Callable[..., str], *arguments: object) -> Outline:
    """Of the text after an edit. It raises if that cannot be read, so that it is never saved."""
    text = Source.of(edit(opened.text, *arguments).encode()).text
    try:
        return _of_text(replace(opened, text=text))
    except ParseError as error:
        line = "".join(text.split("\n")[error.line - 1 : error.line]).strip().removesuffix(";")
        if edit is not restated or line not in opened.text or line in str(arguments[-1]):
            raise
        cause = error.cause.partition("; did you mean")[0]
        raise Refusal(
            f"This would break another statement, so change or delete that one first: {cause}",
            place=Refusal.of(error).place,
        ) from None


def _of_text(opened: LucidFile) -> Outline:
    text, program = opened.read()
    shown: Json = {"doubts": [Refusal.of(doubt).json for doubt in program.doubts]}
    if (case := program.case) is None:
        return Outline(text, [], shown)
    source = Source(text)
    statements = outermost(LUCID.parse(source))[1]
    holes = (part for s in statements for part in subtrees(s) if _is_hole(part, text))
    shown["doubts"] += (
        Refusal.of(source.error(hole, _UNCONNECTED)).json for hole in islice(holes, 5)
    )
    functions = (called(trees(s)[0]) for s in statements if s.data == "definition")
    names = {name for s in statements if (name := name_in(s, source))} | set(program.dimensions)
    names |= {name_of(token, source) for token in functions if token is not None}
    fields = Fields(source, program, names)
    items: list[Json] = [fields.statement(s) | {"index": n} for n, s in enumerate(statements)]
    witnesses = _witnesses(case)
    for item in items:
        story = case.named.get(item["name"]) if item["kind"] in ("story", "claim") else None
        item["witness"] = None if story is None else witnesses.pop(story, None)
        item["is_claim"] = story is not None and story in case.claims
    items += (
        _story("story", story, witness["name"], witness) for story, witness in witnesses.items()
    )
    named = case.named.values()
    items += (_story("claim", claim, claim.name) for claim in case.claims if claim not in named)
    model = case.model
    dimensions = [fields.dimension(d, "state") for d in model.state]
    dimensions += (fields.dimension(d, "event") for d in model.system.events.dimensions)
    clocks = [identifier(item["name"]) for item in items if item["kind"] == "clock"]
    offered = {"dimensions": dimensions, "clocks": clocks, "keywords": sorted(KEYWORDS)}
    return Outline(text, list(case.paths), shown | {"items": items, **offered})


def _is_hole(tree: Tree, text: str) -> bool:
    return tree.data == "literal" and text[slice(*span_of(tree))] == HOLE


def _of_python(opened: PythonFile) -> Outline:
    case, claims, paths = opened.load()
    model = case.model
    roles = dict.fromkeys(model.state, "state") | dict.fromkeys(
        model.system.events.dimensions, "event"
    )
    items: list[Json] = [
        {"kind": "dimension", "summary": f"{role} {d} : {_tags(d.tags or ())}"}
        for d, role in list(roles.items())[:MAX_LISTED]
    ]
    told = [(rule.name, rule.text) for rule in model.rules] or [(None, r) for r in rules(model)]
    items += ({"kind": "rule", "name": name, "summary": text} for name, text in told[:MAX_LISTED])
    items += (
        _story("story", s, witness["name"], witness) for s, witness in _witnesses(case).items()
    )
    items += (_story("claim", claim, claim.name) for claim in claims)
    return Outline("", list(paths), {"items": items, "doubts": []})


def _witnesses(case: Case) -> dict[ObservationSequence, Json]:
    named = labels(case.evidence).items()
    return {story: {"name": name, "weight": float(story.weight)} for story, name in named}


def _story(
    kind: str, story: ObservationSequence, name: str | None, witness: Json | None = None
) -> Json:
    return {
        "kind": kind,
        "name": name,
        "summary": str(story),
        "witness": witness,
        "is_claim": not witness,
    }


def _tags(tags: Sequence[object]) -> str:
    return "{" + ", ".join(map(tag_text, tags[:20])) + ", ..." * bool(tags[20:]) + "}"
