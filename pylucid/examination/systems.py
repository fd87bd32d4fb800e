"""The operating systems whose files are examined."""

from pylucid.examination import linux, windows
from pylucid.examination.hosts import System

SYSTEMS: tuple[System, ...] = (linux.SYSTEM, windows.SYSTEM)

READERS = {form.name: (system, form) for system in SYSTEMS for form in system.formats}
"""By kind. Any other kind is a setting, or a log of messages."""

ASIDES = "|".join(system.asides for system in SYSTEMS if system.asides) or "su"
