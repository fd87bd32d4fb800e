"""The records that Linux keeps."""

from pylucid.sources.protocol import Format

FORMATS: tuple[Format, ...] = ()
