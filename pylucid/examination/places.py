"""Which files are of one machine, by where they lie."""

import re
from collections.abc import Iterable

# The last of these in a path counts, since a container's tree lies inside its host's.
_SYSTEM_FOLDER = re.compile(
    r"(?P<root>.*/|)(?:(?:private/)?var/(?:log|run|adm|lib/(?:wtmpdb|lastlog))/"
    r"|(?<!var/)run/(?:log/|utmp$)|etc/[^/]*$|live_response/"
    r"|(?P<windows>windows/system32/|\$extend/|\$mft$|programdata/ssh/))",
    re.IGNORECASE | re.DOTALL,
)
_LOG_FOLDER = re.compile(
    r"(?:(?:^|/)(?:logs?|audit|wtmpdb|lastlog|winevt|journal(?:/[0-9a-f]{32})?))+$", re.IGNORECASE
)
# UAC keeps the tree in `[root]`; Velociraptor splits it by the accessor that read each file.
_PACKAGING = re.compile(
    r"(?:^|(?<=/))(?:\[root\]|uploads/(?:auto|file|(?:lazy_|raw_)?ntfs|ntfs_vss|mft|ext4))(?:/|$)"
)
# KAPE and Velociraptor keep a folder for each of a machine's volumes and shadow copies.
_VOLUME = re.compile(
    r"(?:^|/)(?:[C-Z]:?|(?i:[a-z]:|vss[0-9]+|GLOBALROOT/Device/HarddiskVolume\w+))$"
)
_SOFTWARE = re.compile(
    r"(?:usr/(?:share|lib|lib64|src|include)|lib|lib64|snap|nix/store|windows/winsxs)/"
    r"|.*/(?:site-packages|dist-packages|node_modules)/",
    re.IGNORECASE,
)


def tidied(place: str) -> str:
    """A decoded path without the folders that a collecting tool added."""
    return _PACKAGING.sub("", place)


def root_of(place: str) -> str:
    """The top of the machine's tree that a file is in, or else the folder that gathers it.

    >>> root_of("web1/[root]/var/log/audit/audit.log"), root_of("web1/audit/audit.log")
    ('web1', 'web1')
    """
    place = tidied(place)
    if found := _SYSTEM_FOLDER.match(place):
        root = found["root"].removesuffix("/")
        return _VOLUME.sub("", root) if found["windows"] else root
    return _LOG_FOLDER.sub("", place.rpartition("/")[0])


def is_in_tree(place: str) -> bool:
    """Whether a file lies where its system keeps it."""
    return bool(_SYSTEM_FOLDER.match(tidied(place)))


def is_software(place: str, roots: Iterable[str]) -> bool:
    """Whether a file is among the programs of one of these trees, as a sample or a test."""
    place = tidied(place)
    prefixes = (f"{root}/" if root else "" for root in roots)
    return any(place.startswith(p) and _SOFTWARE.match(place, len(p)) for p in prefixes)


def is_own_log(place: str, root: str) -> bool:
    """Whether a log lies where a host writes its own, and not in a folder for those of others."""
    folder = tidied(place).removeprefix(root).rpartition("/")[0]
    return _LOG_FOLDER.sub("", folder).strip("/") in ("", "var", "run", "private/var", "var/adm")
