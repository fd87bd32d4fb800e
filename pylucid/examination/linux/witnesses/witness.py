"""One kind of source with all its files, in the terms in which sources are compared."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from ipaddress import IPv6Address, ip_address

import polars as pl

from pylucid.examination.exhibits import Exhibit, Period
from pylucid.examination.hosts import Host
from pylucid.examination.sightings import INSTANT

SECOND = timedelta(seconds=1)
DELAY = timedelta(seconds=60)
"""How far apart the records of one login may be, with a slow PAM stack between them."""

RECORD = pl.Schema(
    {
        "source": pl.UInt32(),
        "number": pl.UInt64(),
        "time": INSTANT,
        # A stage of `models.linux` that the record shows, and the program that it was through.
        "stage": pl.String(),
        "service": pl.String(),
        "user": pl.String(),
        "address": pl.String(),
        "terminal": pl.String(),
        "pid": pl.Int64(),
        # The record of its end, which may be by another process.
        "end": INSTANT,
        "end_source": pl.UInt32(),
        "end_number": pl.UInt64(),
        "end_pid": pl.Int64(),
        # The session's key, if it has one already; the kernel's number for it in this boot.
        "session": pl.String(),
        "audit_session": pl.Int64(),
        # Whether the user was found from an id, which two names may share.
        "is_by_id": pl.Boolean(),
        # Whether it is a log's session that lacks the line of its acceptance.
        "is_inferred": pl.Boolean(),
        # Whether PAM may have opened it without a line in the log.
        "is_quiet": pl.Boolean(),
        # How many failures the record stands for.
        "count": pl.UInt32(),
        # The user and the address in the spelling in which they are compared; null fits any.
        "account": pl.String(),
        "ip": pl.String(),
    }
)
_DOTTED = r"^[0-9]+(?:\.[0-9]+){3}$"
"""Nearly every address is spelled so already, and a log may have a million."""


def records(given: pl.DataFrame | None = None) -> pl.DataFrame:
    """A frame with all the columns of `RECORD`, in the order of time."""
    frame = pl.concat(
        [RECORD.to_frame(), *([] if given is None else [_cast(given)])], how="diagonal"
    )
    # A directory may map a name with a domain to any account, and wtmp keeps 32 bytes of one.
    user = pl.col("user")
    account = pl.when(user.str.contains(r"^[ -?A-\[\]-~]+$")).then(user.str.to_lowercase())
    addresses = frame["address"].drop_nulls()
    addresses = addresses.filter(~addresses.str.contains(_DOTTED)).unique()
    ips = pl.Series([numeric(address) for address in addresses], dtype=pl.String)
    return frame.with_columns(
        pl.col("is_by_id", "is_inferred", "is_quiet").fill_null(False),
        account=account.str.head(31),
        ip=pl.col("address").replace(addresses, ips),
    ).sort("time", maintain_order=True)


def _cast(given: pl.DataFrame) -> pl.DataFrame:
    return given.select(pl.col(name).cast(kind) for name, kind in RECORD.items() if name in given)


def numeric(address: str) -> str | None:
    """An IP address in one spelling; None for a name."""
    if address.count(".") == 3 and address.replace(".", "").isdigit():
        return address
    try:
        parsed = ip_address(address.partition("%")[0])
    except ValueError:
        return None
    return str((isinstance(parsed, IPv6Address) and parsed.ipv4_mapped) or parsed)


@dataclass(frozen=True, kw_only=True)
class Witness:
    name: str
    """As a sentence calls it."""
    files: Sequence[int]
    """Its positions in `Host.sources`."""
    logins: Sequence[pl.DataFrame] = ()
    """Frames of `RECORD`. Within each, a login has one row, or one for each of its terminals."""
    failures: pl.DataFrame = field(default_factory=records)
    """A row for each connection to sshd. Its stage is null if it shows no failure."""
    periods: Sequence[Period] = ()
    """When it was being written."""
    keeps: Mapping[str, str] = field(default_factory=dict)
    """For each service, the stage at which it is seen to record logins on this host."""
    keeps_failures: Sequence[str] = ()
    """The stages at which it is seen to record failures."""
    times: pl.Series = field(default_factory=lambda: pl.Series(dtype=INSTANT))
    """Those of all its records, in order."""
    is_log: bool = False

    def covers(self, time: pl.Expr) -> pl.Expr:
        """A time without a fraction stands for all of its second."""
        latest = pl.when(time.dt.microsecond() == 0).then(time + SECOND).otherwise(time)
        spans = pl.DataFrame(
            list(joined(self.periods)), {"start": INSTANT, "end": INSTANT}, orient="row"
        )
        if spans.is_empty():
            return time.is_null()
        place = pl.lit(spans["start"]).search_sorted(time, side="right").cast(pl.Int64) - 1
        return (place >= 0) & (latest < pl.lit(spans["end"]).gather(place.clip(0)))

    def file_at(self, host: Host, time: datetime) -> Exhibit:
        """The one that would hold a record of that time."""

        def distance(source: Exhibit) -> tuple[timedelta, int]:
            start, end = source.period or (time + timedelta(weeks=5000),) * 2
            return max(start - time, time - end, timedelta()), -source.records

        return min((host.sources[position] for position in self.files), key=distance)


def joined(periods: Iterable[Period]) -> list[Period]:
    """The same time as the fewest periods, in order."""
    found: list[Period] = []
    for period in sorted(period for period in periods if period.start < period.end):
        if found and period.start <= found[-1].end:
            found[-1] = Period(found[-1].start, max(found[-1].end, period.end))
        else:
            found.append(period)
    return found


def without(periods: Iterable[Period], holes: Iterable[Period]) -> list[Period]:
    remaining = joined(periods)
    for hole in joined(holes):
        pieces = (
            (Period(p.start, min(p.end, hole.start)), Period(max(p.start, hole.end), p.end))
            for p in remaining
        )
        remaining = [piece for pair in pieces for piece in pair if piece.start < piece.end]
    return remaining


def common(these: Iterable[Period], those: Sequence[Period]) -> list[Period]:
    return joined(Period(max(a.start, b.start), min(a.end, b.end)) for a in these for b in those)
