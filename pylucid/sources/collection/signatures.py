"""Files that hold other files, by their first bytes."""

import re

from pylucid.sources.compression import compression_of

_CONTAINERS = re.compile(
    rb"(?P<zip>PK(?:\x03\x04|\x05\x06|\x07\x08))"
    rb"|(?P<archive>7z\xbc\xaf\x27\x1c|Rar!\x1a\x07|\x04\x22\x4d\x18|\x1f\x9d|ADSEGMENTEDFILE)"
    rb"|(?P<image>[EL]VF\x09\x0d\x0a|EVF2\x0d|vhdxfile|conectix|KDMV|QFI\xfb|\xeb\x52\x90NTFS)"
    rb"|(?P<cipher>Salted__|age-encryption\.org/|-----BEGIN PGP MESSAGE|LUKS\xba\xbe"
    rb"|\x8c\x0d\x04[\x07-\x0a]\x03)"
)

CLOSED = {
    "archive": "an archive of a kind that is not read in place; unpack it first",
    "image": "a disk image; mount it, and examine the folder",
    "cipher": "encrypted; decrypt it first",
}
"""Why a container of each of these kinds is not opened."""


def container_of(head: bytes) -> str | None:
    if head[257:262] == b"ustar" and head[155] in b" \0":
        return "tar"
    found = _CONTAINERS.match(head)
    return found.lastgroup if found else compression_of(head)


def is_boot_file(path: str) -> bool:
    """NTFS's `$Boot`, which collecting tools copy, begins as an image of its volume does."""
    return path.casefold().endswith(("$boot", "%24boot"))
