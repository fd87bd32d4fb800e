"""The records that Windows keeps."""

from pylucid.sources.protocol import Format

FORMATS: tuple[Format, ...] = ()
