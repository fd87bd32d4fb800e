"""A second text log with the same logins, such as journalctl's output, as a witness of its own."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import timedelta

import polars as pl

from pylucid.examination.hosts import Host, Log
from pylucid.examination.logs.rotation import Rotation, is_named_for_logins, periods

THE_LOG = "the log"
"""The name of the part that is no copy."""

_ROTATION = timedelta(days=35)


def has_copy(host: Host) -> bool:
    return any(len(log.sources) > 1 and len(list(apart(host, log))) > 1 for log in host.logs)


def apart(host: Host, log: Log) -> Iterator[tuple[Log, str]]:
    """The log in parts, each with its name.

    A copy may be somebody's extract, so it has no periods: it can show a login, but lack none.
    """
    if log.kind == "journal":
        yield log, "the journal"
        return
    positions = [n for n, source in enumerate(host.sources) if source in log.sources]
    family = {n: Rotation.of(host.sources[n].path).family for n in positions}
    accepting = {family[n] for n in log.sshd.filter(event="accepted")["source"].unique()}
    copies = sorted(name for name in accepting if not is_named_for_logins(name))
    own = {n for n in positions if is_named_for_logins(family[n])}
    # A log that has only PAM's lines is not a second one, but the other half of the first.
    is_sshds = pl.col("event").is_in(["accepted", "failed", "invalid_user"])
    if not copies or log.sshd.filter(is_sshds, pl.col("source").is_in(own)).is_empty():
        yield log, THE_LOG
        return
    spans = [(source.path, source.period) for n in own if (source := host.sources[n]).period]
    rest = _part(host, log, [n for n in positions if family[n] not in copies])
    yield replace(rest, periods=periods(spans, _ROTATION), asides=log.asides), THE_LOG
    for name in copies:
        yield _part(host, log, [n for n in positions if family[n] == name]), name


def _part(host: Host, log: Log, positions: Collection[int]) -> Log:
    is_in = pl.col("source").is_in(list(positions))
    return replace(
        log,
        sources=tuple(host.sources[position] for position in positions),
        periods=(),
        sshd=log.sshd.filter(is_in),
        unread=log.unread.filter(is_in),
        asides=log.asides.clear(),
        sightings=log.sightings.filter(is_in),
    )
