"""Keeping long frames small."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Final

import polars as pl
import polars.selectors as cs

_PIECE = 1 << 18
_FEWEST = 5_000
_LARGE = 1 << 21


class Holding:
    """A frame that nothing else refers to, so that it can be rearranged without a second copy."""

    def __init__(self, frame: pl.DataFrame) -> None:
        self.frame = frame

    def set(self, *columns: pl.Expr | pl.Series) -> None:
        for column in columns:
            self.frame = self.frame.with_columns(column)

    def gather(self, rows: pl.Series) -> None:
        self.each(lambda column: column.rechunk()[rows])

    def each(self, change: Callable[[pl.DataFrame], pl.DataFrame]) -> None:
        """Changes one column after another."""
        done = []
        for name in self.frame.columns:
            column, self.frame = self.frame.select(name), self.frame.drop(name)
            done.append(change(column))
        self.frame = pl.concat(done, how="horizontal")

    def sort(self, *columns: str) -> None:
        if keys := [column for column in columns if varies(self.frame, column)]:
            self.gather(self.frame.select(pl.arg_sort_by(keys, maintain_order=True)).to_series())

    def narrow(self, columns: Iterable[str]) -> None:
        """In a very long frame, gives those that have few categories codes of one or two bytes."""
        for name in columns if len(self.frame) > _LARGE else ():
            if self.frame.schema[name] == pl.Categorical and varies(self.frame, name):
                values = self.frame[name].unique()
                if len(values) < 65_000:
                    kind = pl.Categories.random(
                        physical=pl.UInt8 if len(values) < 200 else pl.UInt16
                    )
                    column = self.frame[name]
                    parts = (
                        column[piece].cast(pl.Categorical(kind)) for piece in pieces(len(column))
                    )
                    self.set(pl.concat(parts).rechunk())

    def keep(self, condition: pl.Expr) -> None:
        if not streamed(self.frame, condition.all()).item():
            self.gather(streamed(self.frame, pl.arg_where(condition)).to_series())


class Pile:
    """Frames that are to become one piece, or Polars would later copy all columns at once."""

    def __init__(self) -> None:
        self._frames: list[pl.DataFrame] = []

    def add(self, frame: pl.DataFrame) -> None:
        self._frames.append(compact(frame))
        # Joined only at the end, they would leave holes too small for the allocator to use again.
        first, *later = map(len, self._frames)
        if sum(later) > max(_LARGE, first // 4) // 2:
            self._frames = [self._joined()]

    def taken(self) -> pl.DataFrame | None:
        return self._joined() if self._frames else None

    def _joined(self) -> pl.DataFrame:
        rows = Holding(pl.concat(self._frames, how="diagonal"))
        self._frames = []
        rows.each(pl.DataFrame.rechunk)
        return rows.frame


def stacked(frames: Sequence[pl.DataFrame]) -> pl.DataFrame:
    """One below the other, though some were narrowed."""
    if len(frames) == 1:
        return frames[0]
    wide = (frame.with_columns(cs.categorical().cast(pl.Categorical())) for frame in frames)
    return pl.concat(wide, how="diagonal")


def streamed(frame: pl.DataFrame, *columns: pl.Expr, **named: pl.Expr) -> pl.DataFrame:
    """`select`, which in a long frame works out no column whole that it does not give."""
    engine: Final = "streaming" if len(frame) > _PIECE else "in-memory"
    return frame.lazy().select(*columns, **named).collect(engine=engine).rechunk()


def pieces(count: int) -> Iterator[slice]:
    """Of so many rows, for work that needs a copy of each."""
    return (slice(start, start + _PIECE) for start in range(0, count, _PIECE))


def varies(frame: pl.DataFrame, column: str) -> bool:
    return bool(streamed(frame, (pl.col(column).ne_missing(pl.first(column))).any()).item())


def compact(frame: pl.DataFrame) -> pl.DataFrame:
    """With each column that has one value throughout kept as that value alone.

    Polars keeps it so through `select`, `concat`, `filter` and indexing by rows, but writes it out
    for good once the frame is sorted or the column is taken as a Series.
    """
    if len(frame) < _FEWEST:
        return frame
    first = frame.head(1)
    ends = zip(frame.columns, first.row(0), frame.tail(1).row(0), strict=True)
    likely = [name for name, start, end in ends if start == end]
    same = frame.select(pl.col(name).eq_missing(pl.first(name)).all() for name in likely)
    return frame.with_columns(
        pl.lit(first[name][0], first[name].dtype).alias(name) for name in likely if same[name][0]
    )
