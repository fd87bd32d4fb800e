"""A Linux host: its logs, wtmp, btmp, lastlog, journal and auditd's log, held against each other.

Each is made a `Witness`. Their logins are matched, and `models.linux` decides which witness must
have a record of which. Start at `conclusions.py`.
"""

from pylucid.examination.hosts import System
from pylucid.examination.linux.conclusions import conclude
from pylucid.examination.linux.outages import running
from pylucid.examination.linux.reading import FORMATS, read
from pylucid.examination.linux.witnesses.asides import PROGRAMS
from pylucid.examination.linux.witnesses.copies import has_copy

SYSTEM = System(
    formats=FORMATS,
    read=read,
    conclude=conclude,
    has_other_witness=has_copy,
    running=running,
    asides=PROGRAMS,
)
