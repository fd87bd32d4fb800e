"""Finding a model's fields among a table's columns."""

import re
from collections.abc import Callable, Sequence

import polars as pl

from pylucid.errors import InputError, did_you_mean
from pylucid.logs.model import names
from pylucid.logs.reading.layout import Layout
from pylucid.sources.messages.cells import with_senders
from pylucid.sources.messages.exports import NATIVE, ROLES, USUAL, Export, export_of, own_name
from pylucid.sources.messages.headers import HEADER_FIELDS
from pylucid.sources.options import Options, option
from pylucid.sources.protocol import names_most
from pylucid.sources.schema import (
    CLIPPED,
    CLOCK,
    CUT,
    FOREIGN,
    LINE,
    LOCAL,
    MESSAGE,
    NO_TEXT,
    ORIGIN,
    REMARK,
    STAMP,
    TIME,
    UNIT,
    ZONE,
    ZONED,
)
from pylucid.sources.tables.cells import as_text, plain
from pylucid.sources.text import OtherKindError

_NO_VALUE = r"^(?i:nan|null|#?n/a|-|#[a-z/0]+[!?])$"
_WIDE_DIGITS = {chr(0xFF10 + digit): str(digit) for digit in range(10)}
_CLOCK_TIME = re.compile(r"[0-9]:[0-9]{2}:[0-9]{2}")


class Columns:
    def __init__(self, layout: Layout, options: Options, export: Export = USUAL) -> None:
        self._layout, self._options, self.export = layout, options, export
        self._event = layout.column or "message"
        wanted = (*layout.named, *layout.same, *filter(None, [layout.time]))
        given = (*layout.captured, *(HEADER_FIELDS if layout.program else ()))
        self._needed = [self._event, *(field for field in wanted if field not in given)]
        self._needed += [field for field in options.columns if field not in self._needed]

    def of(self, header: Sequence[str], has_messages: bool = False) -> "Columns":
        """Those of a table with this header, which may show what tool wrote it."""
        is_native = has_messages and set(ROLES) <= set(header)
        export = NATIVE if is_native else export_of(header) or USUAL
        return Columns(self._layout, self._options, export)

    def fit(self, header: Sequence[str]) -> int:
        """How well a row would serve as the header."""
        if any(_CLOCK_TIME.search(cell) for cell in header):
            return 0  # It is a record, even if a remote user has spelled a header into it.
        if self._layout.prepare:
            return names_most(header)
        found = self.of(header).found(header)
        if self._layout.patterns:  # Without a column of messages, text is read as a text log.
            return sum(found) if found[0] else 0
        return sum(found) * 2 + (len(header) > 1)

    def found(self, header: Sequence[str]) -> list[bool]:
        """Whether each field that is needed has a column. The event's comes first."""
        return [bool(self._choices(field, header)) for field in self._needed]

    def require(self, name: str, header: Sequence[str]) -> None:
        header = [column for column in header if column != LINE]
        for field in self._needed:
            # An export's first rows may lack a message, and a refusal will say so if all do.
            is_known = field == "message" and self.export is not USUAL and self._layout.program
            if not self._choices(field, header) and not (
                is_known and field not in self._options.columns
            ):
                wanted = "+".join(names(self._options.columns.get(field, field)))
                has = ", ".join(repr(column[:40]) for column in header[:20]) or "none"
                raise OtherKindError(
                    f"{name} has no column {wanted!r} (its columns: {has}); say which column is"
                    f" meant with --column {field}=NAME (columns= in Python)"
                    + did_you_mean(
                        wanted, [c for c in header if "time" not in c or field == "time"]
                    )
                )

    def select(self, name: str, batch: pl.DataFrame) -> pl.DataFrame:
        """The batch as the lines of a text log are: a message and a stamp, beside the fields."""
        layout = self._layout
        if self.export.mend and layout.patterns:
            batch = self.export.mend(batch)
        fields = dict.fromkeys((*layout.fields, *(HEADER_FIELDS if layout.program else ())))
        time = self._cell(name, layout.time_group, batch)
        has_times = time.dtype == pl.Datetime
        cells = {MESSAGE: self._event, ZONE: "timezone", **{field: field for field in fields}}
        chosen = [self._cell(name, field, batch).alias(column) for column, field in cells.items()]
        remarks = (
            self._column(way, batch).is_not_null() for way in self._ways("remarks", batch.columns)
        )
        selected = as_text(pl.DataFrame([batch[LINE], *chosen])).with_columns(
            *(_typed_times(time) if has_times else as_text(time.alias(STAMP).to_frame())),
            *(pl.lit(False).alias(flag) for flag in (CUT, CLIPPED, FOREIGN)),
            pl.any_horizontal(False, *remarks).alias(REMARK),
        )
        for way in self._ways("origin", batch.columns)[:1] if layout.program else ():
            selected = selected.with_columns(self._column(way, batch).cast(pl.String).alias(ORIGIN))
        selected = selected.with_columns(map(_as_name, layout.subject))
        if layout.program and self.export is NATIVE:  # as a line of text would be
            return selected.with_columns(pl.col(MESSAGE).str.strip_chars_end())
        if not layout.program:
            return selected
        fixed = {*self._options.columns, *(["time"] if layout.time or has_times else [])}
        return with_senders(selected, self._options.time_format, fixed)

    def _cell(self, name: str, field: str, batch: pl.DataFrame) -> pl.Series:
        choices = self._choices(field, batch.columns)
        for columns in (columns for choice in choices for columns in choice if len(columns) > 1):
            raise InputError(
                f"{name} has several columns named like {columns[0]!r}; rename one in a copy, or"
                f" name one exactly with {option('column')}"
            )
        cells = [self._column(choice, batch).alias(str(n)) for n, choice in enumerate(choices)]
        if len(cells) == 1:
            return cells[0]
        texts = as_text(pl.DataFrame([batch[LINE], *cells]))
        return texts.with_columns(cell=pl.coalesce(pl.exclude(LINE), NO_TEXT))["cell"]

    def _column(self, choice: list[list[str]], batch: pl.DataFrame) -> pl.Series:
        parts = pl.DataFrame([batch[column].alias(str(n)) for n, [column] in enumerate(choice)])
        if len(choice) == 1:
            return parts.to_series()
        return as_text(parts).select(pl.concat_str(pl.all(), separator=" ")).to_series()

    def _choices(self, field: str, header: Sequence[str]) -> list[list[list[str]]]:
        """The ways to fill a field, best first: for each part of it, the columns so named."""
        is_role = field == "time" or (field in ROLES and bool(self._layout.patterns))
        if is_role and field not in self._options.columns:
            choices = self._ways(field, header)
            if not (
                choices or self._layout.patterns
            ):  # A user's table may only look like an export.
                choices = _found(USUAL.ways(field), header, _named)
        elif self._is_anybodys(field):
            choices = []
        else:
            choices = _found([names(self._options.columns.get(field, field))], header, _named)
        # A row without its time must not fall back on the date alone.
        return choices[:1] if field == "time" else choices

    def _is_anybodys(self, field: str) -> bool:
        """What an export has parsed out of a message never stands in for what the model finds."""
        is_export = self.export is not USUAL and field not in self._options.columns
        return is_export and bool(self._layout.program) and field in self._layout.captured

    def _ways(self, role: str, header: Sequence[str]) -> list[list[list[str]]]:
        return _found(self.export.ways(role), header, _named if self.export is USUAL else _own)


def _found(
    ways: Sequence[Sequence[str]],
    header: Sequence[str],
    named: Callable[[str, Sequence[str]], list[str]],
) -> list[list[list[str]]]:
    return [choice for way in ways if all(choice := [named(part, header) for part in way])]


def _own(name: str, header: Sequence[str]) -> list[str]:
    alike = [column for column in header if own_name(column) == name]
    return ([name] if name in alike else alike)[:1]


def _as_name(field: str) -> pl.Expr:
    """A cell that names a subject, without what pandas, spreadsheets and keyboards do to it."""
    name = pl.col(field).str.replace_many(_WIDE_DIGITS).str.replace(r"^([0-9]+)\.0$", "${1}")
    return pl.when(~name.str.contains(_NO_VALUE)).then(name)


def _named(name: str, header: Sequence[str]) -> list[str]:
    alike = [column for column in header if column != LINE and plain(column) == plain(name)]
    return [column for column in alike if column.strip() == name] or alike


def _typed_times(times: pl.Series) -> list[pl.Expr | pl.Series]:
    """Those of a format that has read its times itself."""
    is_zoned = isinstance(times.dtype, pl.Datetime) and times.dtype.time_zone is not None
    clock = pl.when(times.is_not_null()).then(pl.lit(ZONED if is_zoned else LOCAL, pl.UInt8))
    exact = pl.lit(1, pl.Duration("us"))
    return [times.cast(pl.Datetime("us")).alias(TIME), clock.alias(CLOCK), exact.alias(UNIT)]
