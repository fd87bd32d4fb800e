"""Why a source gave no record, and what the user can do about it."""

import re
from collections.abc import Sequence

import polars as pl

from pylucid.logs.reading.batches import Batches
from pylucid.logs.reading.layout import Layout
from pylucid.sources.formats import Contents
from pylucid.sources.messages.headers import Headers
from pylucid.sources.options import option
from pylucid.sources.schema import LINE, MESSAGE, UNREAD

_STAMP_AND_TAG = re.compile(r"[0-9]:[0-9]{2}.*\]: ")


def refusal(contents: Contents, batches: Batches, layout: Layout, rows: pl.DataFrame) -> str:
    """Sentences that quote a line, and name only an option that could help."""
    unread = rows.drop_nulls(UNREAD).sort(LINE)
    if unread.is_empty():
        shown = (pair for pair in contents.lines.between(1, 30).items() if pair[1].strip())
        number, line = next(shown, (1, ""))
        if batches.columns is not None:
            return f"All its rows are other programs' or matters'. {_columns(batches.columns)}."
        return f"All its lines are other programs' or matters', such as {_quoted(number, line)}."
    row = unread.row(0, named=True)
    line = contents.lines.between(row[LINE], row[LINE]).get(row[LINE], "")
    quote = f"The first that was not read is {_quoted(row[LINE], line)}."
    lacking = [field for field in layout.named if row[field] is None]
    if batches.columns is not None:
        event = layout.column or "message"
        field = lacking[-1] if lacking and layout.knows(row[UNREAD]) else event
        fault = f"It has no {field}" if field != event else f"Its {event} is none of the model's"
        remedy = f"if another holds that, name it with --column {field}=NAME (columns= in Python)"
        return f"{quote} {fault}. {_columns(batches.columns)}; {remedy}."
    return f"{quote} {_about_line(line, lacking, layout)}"


def _about_line(line: str, lacking: list[str], layout: Layout) -> str:
    if not layout.program:
        return "It matches none of the model's patterns, or names no subject."
    header = Headers().split(pl.DataFrame({MESSAGE: [line]})).row(0, named=True)
    if _STAMP_AND_TAG.search(line) and not Headers().holds_stamp(line):
        return f"Its stamp is not understood; say how it is spelled with {option('time_format')}."
    if header["program"] is None:
        return "It lacks a header like `Dec 10 06:55:46 host program[7]:`, which names its subject."
    if "(pam_" in header["program"]:
        return "It is PAM's, in an old form that the pam model reads."
    if not layout.are_program(pl.Series([header["program"]])).item():
        return f"It is like the model's messages, but its program is {header['program'][:40]!r}."
    if lacking and layout.knows(header[MESSAGE]):
        return f"It has no {lacking[-1]}, which the model needs to tell its subject."
    return "Its message is none of the model's."


def _columns(names: Sequence[str]) -> str:
    more = f" and {len(names) - 20} more" if len(names) > 20 else ""
    return f"Its columns are {', '.join(repr(name[:40]) for name in names[:20])}{more}"


def _quoted(number: int, line: str) -> str:
    return f"line {number}, {line[:160]!r}{'...' * (len(line) > 160)}"
