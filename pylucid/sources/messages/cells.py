"""A table's messages, which often still hold the header that they had in the log."""

import re

import polars as pl

from pylucid.sources.messages.exports import export_of
from pylucid.sources.messages.headers import Headers
from pylucid.sources.messages.lines import COLOUR, ESCAPED_END
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import CARRIED, MESSAGE, STAMP
from pylucid.sources.tables.delimited import TEXT
from pylucid.sources.tables.documents import JSON

_IN_CELLS = [
    # Plaso's: INFO gateway [sshd, pid: 24200] ..., whose comma its CSV makes a space
    r"(?:(?:EMERG|ALERT|CRIT|ERR|WARNING|NOTICE|INFO|DEBUG) ?)?(?:(?P<host>[!-~]+) )?"
    r"\[(?P<program>[^ ,\]]+)(?:,? +pid: (?P<pid>[0-9]+))?\] ",
    # Graylog's: gateway sshd[24200]: ...
    r"(?:(?P<host>[!-~]*[!-9;-~]) )?(?P<program>[!-9;-Z^-~]+)\[(?P<pid>[0-9]+)\]: ",
]
_TAG = r"^(?P<program>[^ \[:]+)(?:\[(?P<pid>[0-9]+)\])?:?$"
_PEER = r"(\S+):([0-9]+) ?"
_ATTEMPT = rf"of user: (\S+?) ?from {_PEER}using authentication method: (\S+?) ?ssh pid: ([0-9]+)$"
# Plaso rewords three of sshd's messages; these undo it.
_REWORDED = {
    f"^Successful login {_ATTEMPT}": "sshd[${5}]: Accepted ${4} for ${1} from ${2} port ${3} ssh2",
    f"^Unsuccessful connection {_ATTEMPT}": (
        "sshd[${5}]: Failed ${4} for ${1} from ${2} port ${3} ssh2"
    ),
    f"^Connection opened:? {_PEER}ssh pid: ([0-9]+)$": (
        "sshd[${3}]: Connection from ${1} port ${2}"
    ),
}
_KEY = re.compile(rb'"([^"\\]{1,40})"\s*:\s*(\{)?|(\})')
_SEPARATOR = re.compile(rb'"?[,;\t]"?')


def with_senders(batch: pl.DataFrame, time_format: str | None, fixed: set[str]) -> pl.DataFrame:
    """Takes a header out of each message, unless the columns name another program than it does.

    The header was written on the host itself, so it outranks the columns, but for those `fixed`.
    """
    message = batch[MESSAGE].str.replace_all(f"{COLOUR}|{ESCAPED_END}", "")
    message = message.str.replace_all("\xa0", " ", literal=True)
    tag = pl.col("program").str.extract_groups(_TAG).struct
    batch = batch.with_columns(
        message,
        program=pl.coalesce(tag.field("program"), "program"),
        pid=pl.coalesce("pid", tag.field("pid")),
    )
    if message.str.contains("ssh pid: ", literal=True).any():
        for reworded, original in _REWORDED.items():
            message = message.str.replace(reworded, original)
    inside = Headers(time_format, _IN_CELLS).split(message.to_frame())
    program = pl.col("program")
    # A container's or a shipper's name may stand in the column, where the message is a whole line.
    is_line = inside[STAMP].is_not_null() & inside["pid"].is_not_null()
    is_header = program.is_null() | (program == inside["program"]).fill_null(False)
    is_header |= pl.col("pid").is_null() & is_line

    def inner(name: str) -> pl.Expr:
        return pl.when(is_header).then(inside[name])

    def short(host: pl.Expr) -> pl.Expr:
        return host.str.extract(r"^([0-9.]+$|[^.]*)").str.to_lowercase()

    is_other_host = (short(inner("host")) != short(pl.col("host"))) & (inner("host") != "localhost")
    chosen = {
        MESSAGE: inner(MESSAGE),
        "host": pl.when(is_other_host).then(inner("host")),
        "program": inner("program"),
        "pid": inner("pid"),
    }
    kept = (
        pl.coalesce(*([] if name in fixed else [first]), name, inner(name)).alias(name)
        for name, first in chosen.items()
    )
    own = inner(STAMP)
    if STAMP not in batch:
        return batch.with_columns(*kept)
    if "time" in fixed or not inside[STAMP].count():
        return batch.with_columns(*kept, pl.coalesce(STAMP, own))
    carried = pl.when(own.is_not_null()).then(STAMP)
    return batch.with_columns(*kept, pl.coalesce(own, STAMP).alias(STAMP), carried.alias(CARRIED))


def _recognises(head: Head) -> bool:
    if JSON.recognises(head):
        return export_of(_keys(head.text)) is not None
    top = head.text[: head.text.find(b"\n")]
    if not (b"," in top or b"\t" in top or b";" in top) or not top.isascii():
        return False
    return export_of(cell.decode() for cell in _SEPARATOR.split(top.strip(b'"\r'))) is not None


def _keys(text: bytes) -> set[str]:
    """The keys in the start of a JSON text, alone and after the key that they stand in."""
    found, path = set(), [""]
    for key, opens, _ in _KEY.findall(text):
        name = key.decode(errors="replace")
        found |= {name, f"{path[-1]}.{name}"}
        path = [*path, name] if opens else path if key else path[:-1] or [""]
    return found


def _read(request: Request) -> Records:
    return (JSON if JSON.recognises(request.head) else TEXT).read(request)


EXPORT = Format("export", _recognises, _read, has_messages=True)
