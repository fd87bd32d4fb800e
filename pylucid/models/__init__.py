"""Ready models of real systems, written with the public API alone.

Each is a module that `check` takes as it is: `check(sshd, "auth.log")`.
"""

from pylucid.models import ntfs, pam, sshd, windows

__all__ = ["ntfs", "pam", "sshd", "windows"]
