"""Telling the user of a slip, at the user's own line."""

import sys
import warnings
from types import FrameType

from pylucid.errors import LucidError, SlipWarning


class LucidAttributeError(LucidError, AttributeError):
    """An attribute was asked of something that has none, for a reason that can be given."""


def is_ours(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith("pylucid.")


def warn(message: str) -> None:
    """For what is probably a mistake, but might be meant by a correct program."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and is_ours(frame):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SlipWarning, stacklevel=level)
