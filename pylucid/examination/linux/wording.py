"""The parts that the findings' sentences and fields share."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any, TypeAlias

from pylucid.examination.exhibits import Reference
from pylucid.examination.hosts import Host

Row: TypeAlias = Mapping[str, Any]

MOST_CITED = 20


def listed(names: Iterable[str]) -> str:
    *most, last = dict.fromkeys(names)
    return f"{', '.join(most)} and {last}" if most else last


def verb(stem: str, names: Iterable[str]) -> str:
    """A verb in the number that these names, as its subject, ask for."""
    return stem if len(set(names)) > 1 else {"have": "has"}.get(stem, f"{stem}s")


def capitalised(sentence: str) -> str:
    """Names such as wtmp keep their case."""
    return sentence.replace("the ", "The ", 1) if sentence.startswith("the ") else sentence


def counted(count: int, noun: str) -> str:
    plural = noun.removesuffix("y") + "ies" if noun.endswith("y") else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def stamp(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M:%S} UTC"


def cited(host: Host, rows: Iterable[Row]) -> tuple[Reference, ...]:
    found = dict.fromkeys((row["source"], row["number"]) for row in rows)
    return tuple(Reference(host.sources[source], n) for source, n in list(found)[:MOST_CITED])


def first(rows: Iterable[Row], name: str) -> Any:
    return next((row[name] for row in rows if row[name] is not None), None)


def fields_of(rows: Iterable[Row], *names: str) -> dict[str, str | int]:
    rows = list(rows)
    found = {name: _process(rows) if name == "pid" else first(rows, name) for name in names}
    return {name: value for name, value in found.items() if value is not None}


def _process(rows: Iterable[Row]) -> int | None:
    """The id that the login is logged under. A terminal's first record may have its shell's."""
    pids = (row["end_pid" if row["stage"] == "terminal" else "pid"] for row in rows)
    return next(filter(None, pids), None)


def login_of(rows: Iterable[Row]) -> str:
    """Such as `a login of bob from 192.0.2.66`."""
    said = fields_of(rows, "service", "user", "address", "terminal")
    service = said.get("service")
    words = f"a session of {service}" if service in ("su", "sudo") else "a login"
    if "user" in said:
        words += f" {'as' if service in ('su', 'sudo') else 'of'} {said['user']}"
    if "address" in said:
        return f"{words} from {said['address']}"
    return f"{words} on {said['terminal']}" if "terminal" in said else words
