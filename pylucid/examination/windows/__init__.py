"""A Windows host: its event logs held against each other, and NTFS's journal against its table."""

from pylucid.examination.hosts import Conclusions, Host, System
from pylucid.examination.windows import counterparts, files, journals, logons, notes
from pylucid.examination.windows.channels import channels_of
from pylucid.examination.windows.coverage import coverage_of
from pylucid.examination.windows.reading import read
from pylucid.examination.windows.sessions import sightings_of
from pylucid.models import ntfs, windows
from pylucid.sources.windows import FORMATS


def conclude(host: Host) -> Conclusions:
    channels, changes = channels_of(host), host.of_kind("usn")
    compared, remarks = files.compared(changes, host.of_kind("mft"))
    security = [channel for channel in channels if channel.has_audits]
    return Conclusions(
        sightings=sightings_of(host, security),
        findings=[
            *(finding for channel in channels for finding in logons.findings_of(channel)),
            *counterparts.findings_of(channels),
            *(finding for journal in changes for finding in journals.findings_of(journal)),
            *compared,
        ],
        notes=[*notes.notes_of(channels), *remarks],
        coverage=[period for log in security if log.is_of(host) for period in coverage_of(log)],
        assumptions=[
            *(windows.log.assumes if security else ()),
            *(ntfs.log.assumes if changes else ()),
        ],
    )


SYSTEM = System(FORMATS, read, conclude)
