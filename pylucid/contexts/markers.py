"""What a finite stream is outside its values."""

from enum import Enum
from typing import Final


class Marker(Enum):
    """`bod` stands before a finite stream's first value, and `eod` after its last.

    >>> from pylucid import TIME, eod, stream
    >>> stream([1, 2]).eval({TIME: 2}) is eod
    True
    """

    BOD = "bod"
    EOD = "eod"

    def __repr__(self) -> str:
        return self.value

    __str__ = __repr__


bod: Final = Marker.BOD
eod: Final = Marker.EOD
