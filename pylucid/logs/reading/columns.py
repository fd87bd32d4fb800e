"""Finding a model's fields among a table's columns."""

import re
from collections.abc import Sequence

import polars as pl

from pylucid.errors import InputError, did_you_mean
from pylucid.logs.model import names
from pylucid.logs.reading.layout import Layout
from pylucid.sources.messages.syslog import HEADER_FIELDS, HEADERS, of_program, split_headers
from pylucid.sources.options import Options, option
from pylucid.sources.schema import CUT, FOREIGN, LINE, MESSAGE, NO_TEXT, STAMP, ZONE
from pylucid.sources.tables.cells import plain

# What Timesketch, Plaso, the journal and others call a field, best first. `+` joins columns.
_USUAL = {
    "time": "datetime realtimetimestamp date+day+time date+time timestamp time date",
    "message": "messagebody body message desc msg content",
    "host": "host hostname",
    "program": "program syslogidentifier reporter appname comm",
    "pid": "pid syslogpid procid processid",
}
_MESSAGE_HEADERS = [
    *HEADERS,
    # Plaso's: INFO gateway [sshd, pid: 24200] ...
    r"(?:(?:EMERG|ALERT|CRIT|ERR|WARNING|NOTICE|INFO|DEBUG) ?)?(?:(?P<host>[!-~]+) )?"
    r"\[(?P<program>[^ ,\]]+)(?:, pid: (?P<pid>[0-9]+))?\] ",
    r"(?P<program>[!-9;-Z^-~]+)\[(?P<pid>[0-9]+)\]: ",
]
# Plaso rewords the line of an SSH login; this undoes it.
_PLASO_LOGIN = (
    r"^Successful login of user: (\S+?) ?from (\S+):([0-9]+) ?"
    r"using authentication method: (\S+?) ?ssh pid: ([0-9]+)$",
    "sshd[${5}]: Accepted ${4} for ${1} from ${2} port ${3} ssh2",
)
_NO_VALUE = r"^(?i:nan|null|#?n/a|-|#[a-z/0]+[!?])$"
_CLOCK_TIME = re.compile(r"[0-9]:[0-9]{2}:[0-9]{2}")


class Columns:
    def __init__(self, layout: Layout, options: Options) -> None:
        self._layout, self._options = layout, options
        self._event = layout.column or "message"
        wanted = (*layout.subject, *layout.same, *filter(None, [layout.time]))
        given = (*layout.captured, *(HEADER_FIELDS if layout.program else ()))
        self._needed = [self._event, *(field for field in wanted if field not in given)]
        self._needed += [field for field in options.columns if field not in self._needed]

    def fit(self, header: Sequence[str]) -> int:
        """How well a row would serve as the header."""
        if any(_CLOCK_TIME.search(cell) for cell in header):
            return 0  # It is a record, even if a remote user has spelled a header into it.
        found = [bool(self._choices(field, header)) for field in self._needed]
        if self._layout.patterns:  # Without a column of messages, text is read as a text log.
            return sum(found) if found[0] else 0
        return sum(found) * 2 + (len(header) > 1)

    def require(self, name: str, header: Sequence[str]) -> None:
        header = [column for column in header if column != LINE]
        for field in self._needed:
            if not self._choices(field, header):
                wanted = "+".join(names(self._options.columns.get(field, field)))
                has = ", ".join(repr(column[:40]) for column in header[:20]) or "none"
                raise InputError(
                    f"{name} has no column {wanted!r} (its columns: {has}); say which column is"
                    f" meant with --column {field}=NAME (columns= in Python)"
                    + did_you_mean(wanted, header)
                )

    def select(self, name: str, batch: pl.DataFrame) -> pl.DataFrame:
        """The batch as the lines of a text log are: a message and a stamp, beside the fields."""
        layout = self._layout
        fields = dict.fromkeys((*layout.fields, *(HEADER_FIELDS if layout.program else ())))
        batch = batch.select(
            LINE,
            self._cell(name, self._event, batch.columns).alias(MESSAGE),
            self._cell(name, layout.time_group, batch.columns).alias(STAMP),
            self._cell(name, "timezone", batch.columns).alias(ZONE),
            *(self._cell(name, field, batch.columns).alias(field) for field in fields),
        ).with_columns(pl.lit(False).alias(CUT), pl.lit(False).alias(FOREIGN))
        batch = batch.with_columns(map(_as_name, layout.subject))
        return _with_senders(batch, layout.program) if layout.program else batch

    def _cell(self, name: str, field: str, header: Sequence[str]) -> pl.Expr:
        cells = []
        for choice in self._choices(field, header):
            for columns in choice:
                if len(columns) > 1:
                    raise InputError(
                        f"{name} has several columns named like {columns[0]!r}; rename one in a"
                        f" copy, or name one exactly with {option('column')}"
                    )
            cells.append(pl.concat_str((pl.nth(header.index(c)) for [c] in choice), separator=" "))
        return pl.coalesce(*cells, NO_TEXT)

    def _choices(self, field: str, header: Sequence[str]) -> list[list[list[str]]]:
        """The ways to fill a field, best first: for each part of it, the columns so named."""
        if field in self._options.columns:
            ways = [names(self._options.columns[field])]
        elif field == "time" or (field in _USUAL and self._layout.patterns):
            ways = [tuple(way.split("+")) for way in _USUAL[field].split()]
        else:
            ways = [(field,)]
        found = [[_named(part, header) for part in way] for way in ways]
        choices = [choice for choice in found if all(choice)]
        # A row without its time must not fall back on the date alone.
        return choices[:1] if field == "time" else choices


def _as_name(field: str) -> pl.Expr:
    """A cell that names a subject, without what pandas and spreadsheets do to such cells."""
    name = pl.col(field).str.replace(r"^([0-9]+)\.0$", "${1}")
    return pl.when(~name.str.contains(_NO_VALUE)).then(name)


def _named(name: str, header: Sequence[str]) -> list[str]:
    alike = [column for column in header if column != LINE and plain(column) == plain(name)]
    return [column for column in alike if column.strip() == name] or alike


def _with_senders(batch: pl.DataFrame, program: str) -> pl.DataFrame:
    """Takes what the columns do not say from a header inside the message."""
    message = pl.col(MESSAGE).str.replace(*_PLASO_LOGIN)
    inside = split_headers(
        batch.select(message, pl.int_range(pl.len()).alias(LINE)), _MESSAGE_HEADERS
    )
    is_header = pl.col("program").is_null() | (pl.col("program") == inside["program"])
    batch = batch.with_columns(
        pl.when(is_header).then(inside[MESSAGE]).otherwise(MESSAGE).alias(MESSAGE),
        *(
            pl.coalesce(field, pl.when(is_header).then(inside[field]))
            for field in (STAMP, *HEADER_FIELDS)
        ),
    )
    # A table that gives process ids and no programs is all one program's.
    unnamed = pl.col("program").is_null() & pl.col("pid").is_not_null()
    batch = of_program(batch, program).with_columns(pl.col(FOREIGN) & ~unnamed)
    return batch.with_columns(pl.col("host").fill_null("-"))
