"""auditd's log, raw or enriched, and what ausearch prints of it. An event has one or more lines."""

import re
from collections.abc import Iterator

import polars as pl

from pylucid.sources.linux.cells import decoded, instants, of_unread
from pylucid.sources.messages.lines import lines
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import CUT, LINE, MESSAGE
from pylucid.sources.text import Text

# node=web1 type=USER_START msg=audit(1777319982.332:33): pid=195 uid=0 auid=1000 ses=1 ...
_HEADER = (
    r"^(?:node=(?P<host>[!-~]+) )?type=(?P<type>[!-~]+) msg=audit\("
    r"(?P<seconds>[0-9]{1,10})\.(?P<milliseconds>[0-9]{3}):(?P<serial>[0-9]{1,10})\):"
)
_FIRST_LINE = re.compile(rb"(?:.*\n)?" + _HEADER[1:].encode())  # The start may be cut off.
_SEARCHED = re.compile(rb"----\r?\ntime->.*\n" + _HEADER[1:].encode())
_SEPARATOR = r"^(?:----$|time->)"

# The kernel's own lines, about system calls and files, are most of a log and name no session.
_DESCRIBED = r"^(?:USER_|CRED_|LOGIN$|SERVICE_|DAEMON_|SYSTEM_|CONFIG_CHANGE$)"
_NUMBERS = {"pid": "pid", "uid": "uid", "auid": "auid", "session": "ses", "id": "id"}
_WORDS = {
    "operation": "op",
    "hostname": "hostname",
    "address": "addr",
    "terminal": "terminal",
    "result": "res",
    "label": "subj",
    "grantors": "grantors",
    "unit": "unit",
    "enabled": "audit_enabled",
}
# These may be text from outside, which is written in quotes or, if it is odd, in hexadecimal.
_TEXTS = {"user": "acct", "executable": "exe", "command": "cmd"}
_UNSET = 4294967295


def _read(request: Request) -> Records:
    text = request.text()
    records = Records([], text=text, is_lines=True)
    records.frames = _frames(text, records)
    return records


def _frames(text: Text, records: Records) -> Iterator[pl.DataFrame]:
    for batch in lines(text):
        batch = batch.filter(~pl.col(MESSAGE).str.contains(_SEPARATOR))
        batch = batch.with_columns(pl.col(MESSAGE).str.extract_groups(_HEADER).struct.unnest())
        seconds, milliseconds = (pl.col(x).cast(pl.Int64) for x in ("seconds", "milliseconds"))
        batch = batch.with_columns(time=instants((seconds * 1000 + milliseconds) * 1000))
        records.unread += batch.filter(pl.col("time").is_null())[LINE].to_list()
        yield _described(batch.drop_nulls("time"))
    records.notes += of_unread(records.unread, "Line", "is not auditd's")


def _described(batch: pl.DataFrame) -> pl.DataFrame:
    # A line that was cut off keeps its serial, but its last value may be only half of one.
    body = pl.when(pl.col(CUT)).then(pl.col(MESSAGE).str.replace(r" [^ ]*[^ '\"]$", ""))
    body = pl.when(pl.col("type").str.contains(_DESCRIBED)).then(pl.coalesce(body, MESSAGE))
    fields = batch.with_columns(body.alias(MESSAGE)).select(
        LINE,
        "time",
        pl.col("serial").cast(pl.Int64),
        "host",
        "type",
        *(_number(key).alias(name) for name, key in _NUMBERS.items()),
        *(_value(key).replace("?", None).alias(name) for name, key in (_WORDS | _TEXTS).items()),
    )
    return fields.with_columns(_unquoted(fields[name]) for name in _TEXTS)


def _value(key: str) -> pl.Expr:
    """The first, since the kernel writes its fields before those that a program gave it."""
    return pl.col(MESSAGE).str.extract(rf"[ '(]{key}=(\"[^\"]*\"|[^ ')\x1d]*[^ ',)\x1d])")


def _number(key: str) -> pl.Expr:
    return _value(key).cast(pl.Int64, strict=False).replace([_UNSET, -1], None)


def _unquoted(values: pl.Series) -> pl.Series:
    coded = values.filter(values.str.contains(r"^(?:[0-9A-F]{2})+$")).unique()
    plain = [decoded(bytes.fromhex(value)) for value in coded]
    return values.str.strip_chars('"').zip_with(
        values.str.starts_with('"').fill_null(True), values.replace(coded, plain)
    )


def _is_log(head: Head) -> object:
    return _FIRST_LINE.match(head.text)


def _is_searched(head: Head) -> object:
    return _SEARCHED.match(head.text)


AUDITD = Format("auditd", _is_log, _read)
AUSEARCH = Format("ausearch", _is_searched, _read)
