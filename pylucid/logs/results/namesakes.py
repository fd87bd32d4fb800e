"""Subjects that may be one under two spellings, and then have gaps that are none."""

from collections.abc import Iterator

import polars as pl

from pylucid.logs.ledger import Ledger


def namesakes(ledger: Ledger) -> Iterator[str]:
    """An assumption for each field of the subject that has names which differ only in case."""
    identity = ledger.plan.identity
    for field in identity.subject:
        names = ledger.subjects["key"].struct.field(field)
        if field in identity.normalise or names.dtype != pl.String:
            continue
        names = names.drop_nulls().unique()
        alike = names.filter(names.str.to_lowercase().is_duplicated()).sort()
        if len(alike):
            one, other, *_ = alike.filter(alike.str.to_lowercase() == alike.str.to_lowercase()[0])
            yield (
                f"Names that differ only in case, such as {one[:80]!r} and {other[:80]!r}, are of"
                " different subjects. If they are not, give the model"
                f" normalise={{{field!r}: str.casefold}}."
            )
