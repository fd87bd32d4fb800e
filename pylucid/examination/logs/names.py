"""Which of the names in a log are its own host's."""

from collections.abc import Mapping
from itertools import pairwise

import polars as pl

from pylucid.examination.exhibits import Period

_NAMELESS = ("localhost", "(none)", "-", "")


def short(name: str) -> str:
    """A host's name without its domain and case. An IP address stays whole."""
    return name if name.replace(".", "").isdigit() else name.partition(".")[0].lower()


def own_names(spans: pl.DataFrame, name: str | None, local: Mapping[int, str]) -> list[str]:
    """The host's names, the best last. `local` has the family of each log that it wrote itself.

    Names that follow each other in one log are of a host that was renamed. Names that mingle are
    of several, as in a log server's files.
    """
    rows = spans.sort("last").select("source", "host", "first", "last").rows()
    lives: dict[str, Period] = {}
    families: dict[str, set[str]] = {}
    for source, host, first, last in rows:
        if source in local and short(host) not in _NAMELESS:
            life = lives.get(short(host), Period(first, last))
            lives[short(host)] = Period(min(first, life.start), last)
            families.setdefault(local[source], set()).add(short(host))
    own = {*_NAMELESS, short(name or "")}
    if any(len(names) == len(lives) for names in families.values()) and all(
        earlier.end <= later.start for earlier, later in pairwise(sorted(lives.values()))
    ):
        own.update(lives)
    latest_first = dict.fromkeys(host for _, host, _, _ in reversed(rows) if short(host) in own)
    return sorted(latest_first, key=lambda host: short(host) in _NAMELESS)[::-1]
