"""The records that Windows keeps: event logs, their exports, and NTFS's journal and file table."""

from pylucid.sources.protocol import Format
from pylucid.sources.windows.event_json import EVENT_JSON
from pylucid.sources.windows.event_xml import EVENT_XML
from pylucid.sources.windows.evtx import EVTX
from pylucid.sources.windows.evtxecmd import EVTXECMD
from pylucid.sources.windows.mft import MFT
from pylucid.sources.windows.usn import USN

EVENT_FORMATS = (EVTX, EVENT_XML, EVENT_JSON, EVTXECMD)
FORMATS: tuple[Format, ...] = (*EVENT_FORMATS, MFT, USN)
