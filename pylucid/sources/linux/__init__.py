"""The records that Linux keeps. They are read from their bytes, so on any system."""

from pylucid.sources.linux.auditd import AUDITD, AUSEARCH
from pylucid.sources.linux.databases import LASTLOG2, WTMPDB
from pylucid.sources.linux.journal import JOURNAL
from pylucid.sources.linux.journal_export import JOURNAL_EXPORT
from pylucid.sources.linux.lastlog import LASTLOG
from pylucid.sources.linux.utmp import BTMP, UTMP, WTMP
from pylucid.sources.protocol import Format

FORMATS: tuple[Format, ...] = (
    JOURNAL,
    JOURNAL_EXPORT,
    AUDITD,
    AUSEARCH,
    WTMPDB,
    LASTLOG2,
    UTMP,
    BTMP,
    WTMP,
    LASTLOG,
)
