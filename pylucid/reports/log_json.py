"""A log's findings as JSON. Later versions of a format only add keys."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import polars as pl

from pylucid import __version__
from pylucid.contexts.spelling import tag_text
from pylucid.logs import LogResult, Missing, Source, Subject

FORMAT = 1

Json: TypeAlias = dict[str, Any]
_Numbers: TypeAlias = Mapping[int, int]
"""The position of each source, by its `id`: one file may be given twice."""

_PIECE = 50_000
_BETWEEN = ",\n  "

_encode = json.JSONEncoder(default=tag_text).encode


def log_json(result: LogResult) -> Iterator[str]:
    """The document in pieces, with a line for each login and subject: they can be millions."""
    numbers = {id(source): number for number, source in enumerate(result.sources)}
    head = {
        "format": FORMAT,
        "pylucid": __version__,
        "model": result.model.name,
        "counts": result.counts,
        "claims": result.claims,
        "assumptions": result.assumptions,
    }
    yield _encode(head).removesuffix("}")
    yield from _array("sources", map(_encode, map(_source, result.sources)))
    yield from _array("logins", _logins(result))
    yield from _array("subjects", _subjects(result, numbers))
    yield "}\n"


def _array(key: str, pieces: Iterable[str]) -> Iterator[str]:
    yield f',\n "{key}": ['
    for index, piece in enumerate(pieces):
        yield _BETWEEN if index else _BETWEEN.removeprefix(",")
        yield piece
    yield "]"


def _logins(result: LogResult) -> Iterator[str]:
    for logins in result.frames.logins().iter_slices(_PIECE):
        fields = logins["fields"].struct.unnest()
        named = (_encode(field.name) + ": " + _encoded(field) for field in fields)
        members: dict[str, pl.Series | pl.Expr] = {
            "source": logins["source"],
            "line": logins["line"],
            "time": _encoded(logins["stamp"]).fill_null("null"),
            "fields": "{" + pl.concat_str(named, separator=", ", ignore_nulls=True) + "}",
            "inferred": logins["inferred"],
        }
        yield _joined(*_members(members, "{"), pl.lit("}"))


def _subjects(result: LogResult, numbers: _Numbers) -> Iterator[str]:
    """Only one of the subjects that are alike is built. Names and lines come from columns."""
    summaries = result.frames.summaries()
    firsts = summaries["alike"].unique().sort()
    built = result.frames.at(firsts.to_numpy())
    rests = pl.Series(
        [_encode(_outcome(s, numbers)).removeprefix("{") for s in built], dtype=pl.String
    )
    for number, subjects in enumerate(summaries.iter_slices(_PIECE)):
        key = {k.name: _encoded(k).fill_null("null") for k in subjects["key"].struct.unnest()}
        places = result.frames.places(number * _PIECE, _PIECE)
        lines, sources = (_listed(places[name], places["subject"]) for name in ("line", "source"))
        yield _joined(
            *_members(key, '{"subject": {'),
            *(pl.lit('}, "lines": ['), lines, pl.lit('], "sources": ['), sources, pl.lit("], ")),
            rests[firsts.search_sorted(subjects["alike"])],
        )


def _listed(numbers: pl.Series, owners: pl.Series) -> pl.Series:
    """Those of each owner, with commas. To write all and cut that up is quicker than to group."""
    is_last = (owners != owners.shift(-1)).fill_null(True).cast(pl.UInt8)
    ended = pl.DataFrame({"number": numbers, "end": is_last})
    text = ended.write_csv(include_header=False, separator=":")
    return pl.Series(text.replace(":0\n", ", ").split(":1\n")[:-1])


def _members(
    values: Mapping[str, pl.Series | pl.Expr], first: str
) -> Iterator[pl.Series | pl.Expr]:
    for index, (name, value) in enumerate(values.items()):
        yield from (pl.lit(f"{', ' if index else first}{_encode(name)}: "), value)


def _joined(*parts: pl.Series | pl.Expr) -> str:
    text: str = pl.select(pl.concat_str(parts).str.join(_BETWEEN)).item()
    return text


def _encoded(values: pl.Series) -> pl.Series:
    """As JSON in ASCII, so that no text of a log's can steer a terminal. Nulls stay."""
    if values.dtype != pl.String:
        return values.cast(pl.String)
    odd = values.filter(values.str.contains(r"[^ !#-\[\]-~]")).unique()
    escaped = values.replace(odd, [_encode(text)[1:-1] for text in odd]) if len(odd) else values
    return '"' + escaped + '"'


def _source(source: Source) -> Json:
    return {
        "path": source.path,
        "sha256": source.sha256,
        "records": source.records,
        "other": source.other,
        "unrecognised": len(source.unrecognised),
        "unrecognised_lines": source.unrecognised,
        "notes": source.notes,
        "doubts": source.doubts,
    }


def _outcome(subject: Subject, numbers: _Numbers) -> Json:
    clashing = dict.fromkeys((numbers[id(r.source)], r.line) for r in subject.conflict)
    return {
        "status": subject.status,
        "missing": [_missing(missing, numbers) for missing in subject.missing],
        "conflict_lines": [line for _, line in clashing],
        "conflict_sources": [source for source, _ in clashing],
        "reasons": subject.reasons,
        "assumptions": subject.assumptions,
        "verdicts": subject.verdicts,
    }


def _missing(missing: Missing, numbers: _Numbers) -> Json:
    found: Json = {"event": missing.event, "alternatives": missing.alternatives}
    for side, record in (("after", missing.after), ("before", missing.before)):
        found[f"{side}_line"] = record and record.line
        found[f"{side}_source"] = record and numbers[id(record.source)]
        found[f"{side}_time"] = record and record.stamp
    found["earliest"], found["latest"] = missing.window.stamps if missing.window else (None, None)
    return found
