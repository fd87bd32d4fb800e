"""Loose files, such as an export in a side folder, that turn out to be of a machine's tree."""

from collections.abc import Collection, Mapping

import polars as pl

from pylucid.examination.hearing import Hearing
from pylucid.examination.inquest import Inquest, Place
from pylucid.examination.logs.names import short

_QUARTER_HOUR = 900


def homes(inquests: Mapping[Place, Inquest], trees: Collection[Place]) -> dict[Place, Place]:
    """The tree of each loose place whose one host has that tree's name and one of its logins.

    A name alone would not do: many machines are called `ubuntu`.
    """
    named: dict[str, list[tuple[Place, Hearing]]] = {}
    for tree in (place for place in inquests if place in trees):
        for hearing in inquests[tree].hearings[:1]:
            named.setdefault(short(hearing.host.name), []).append((tree, hearing))
    found = {}
    for place, inquest in inquests.items():
        if place not in trees and len(inquest.hearings) == 1:
            [stray] = inquest.hearings
            namesakes = named.get(short(stray.host.name), ())
            sharing = [tree for tree, hearing in namesakes if _share_a_login(stray, hearing)]
            if len(sharing) == 1:
                found[place] = sharing[0]
    return found


def _share_a_login(one: Hearing, other: Hearing) -> bool:
    """Whatever the zone and year that each was read in."""
    second = pl.col("start").dt.epoch("s") % _QUARTER_HOUR
    ours, theirs = (
        hearing.sessions.filter(~pl.col("is_routine")).select("user", "address", "pid", second)
        for hearing in (one, other)
    )
    return len(ours.drop_nulls("start").join(theirs, ours.columns, "semi", nulls_equal=True)) > 0
