"""Ready models of real systems, written with the public API alone.

Each is a module that `check` takes as it is: `check(sshd, "auth.log")`.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pylucid.models import ntfs, pam, sshd, windows

__all__ = ["ntfs", "pam", "sshd", "windows"]


def __getattr__(name: str) -> ModuleType:
    """A model is built only when it is asked for."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")
