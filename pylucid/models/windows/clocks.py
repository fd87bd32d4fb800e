"""Changes of the clock, as Security (4616) and System (Kernel-General 1) record them."""

import polars as pl

from pylucid.models.windows import vocabulary as v
from pylucid.models.windows.stretches import audit, of_kernel, text


def _instant(stamp: pl.Expr) -> pl.Expr:
    """Every exporter writes UTC, and each ends the stamp in its own way."""
    known = stamp.str.extract(r"^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d{1,6})?)")
    return known.str.replace(" ", "T").str.to_datetime(
        "%Y-%m-%dT%H:%M:%S%.f", time_unit="us", time_zone="UTC", strict=False
    )


IS_CLOCK_CHANGE = audit(v.CLOCK_CHANGE) | of_kernel(v.KERNEL_CLOCK_CHANGE)
NEW_TIME = _instant(text("NewTime"))
CHANGE = NEW_TIME - _instant(pl.coalesce(text("PreviousTime"), text("OldTime")))
