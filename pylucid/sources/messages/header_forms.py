"""The patterns of headers. Their groups are `stamp`, `host`, `program` and `pid`.

Every word of a header must be accounted for. One that was passed over could be a host's name, or
the `PM` of a time.
"""

import re

from pylucid.sources.times.words import AMBIGUOUS_ZONES, ZONES

GAP = r"[ \t]+"

_PRIORITY = r"(?:<[0-9]{1,3}>)?"
_WORD = r"[^\x00-@\[-`{-\x7f]{1,10}\.?"  # letters of any alphabet
_DAY = rf"(?:{_WORD}| ?[0-9]{{1,2}}[月월]) +[0-9]{{1,2}}"
_YEAR = r"(?:19|20)[0-9]{2}"
_HOURS = r"[0-9]{1,2}:[0-9]{2}:[0-9]{2}(?:[.,][0-9]+)?(?: ?[AaPp][Mm])?"
_ZONE = rf"(?:{'|'.join(zone.upper() for zone in (*ZONES, *AMBIGUOUS_ZONES))}|[+-][0-9:]{{2,5}})"
_DATES = [
    # 2024-12-10, Tue 2024-12-10
    rf"(?:{_WORD} )?[0-9]{{4}}[-/][0-9]{{2}}[-/][0-9]{{2}}",
    # 10/12/2024, 10-Dec-2024, 10 Dec 2024
    rf"[0-9]{{1,2}}(?:[-/.](?:[0-9]{{1,2}}|{_WORD})[-/.]|\.? {_WORD} )[0-9]{{4}}",
    # Dec 10 2024, 2024 Dec 10
    rf"{_DAY},? {_YEAR}|{_YEAR} {_DAY}",
]
_STAMPS = [
    rf"(?:{'|'.join(_DATES)})(?:[Tt:]|,? ){_HOURS}(?:[Zz]|[+-][0-9:]{{2,5}}| {_ZONE})?",
    # Fri Mar 14 09:00:00 2025, from OpenWrt's logread
    rf"(?:{_WORD} )?{_DAY} {_HOURS}(?: {_ZONE})? {_YEAR}",
    # Dec 10 06:55:46, déc. 10 06:55:46, 10 Dec 06:55:46
    rf"(?:{_DAY}|[0-9]{{1,2}}\.? {_WORD}) {_HOURS}",
    # 1733813746.123456, from journalctl -o short-unix
    r"1[0-9]{9}\.[0-9]{6}",
]
_FACILITIES = (
    "auth|authpriv|security|daemon|user|cron|kern|mail|syslog|lpr|news|uucp|ftp|local[0-7]"
)
_LEVELS = "emerg|panic|alert|crit|critical|err|error|warn|warning|notice|info|debug"
# BusyBox's auth.info, FreeBSD's <auth.info>, AIX's auth|security:info, ESXi's In(38), and INFO
SEVERITY = (
    rf"(?:(?i:[<\[]?(?:(?:{_FACILITIES})[.|:])+(?:(?:{_LEVELS})\|?)+[>\]]?|[<\[(](?:{_LEVELS})[>\])])"
    rf"|<[0-9]+\.[0-9]>|[A-Z][a-z]\([0-9]{{1,3}}\)(?:\[\+\])?|{_LEVELS}|{_LEVELS.upper()})"
)
_HOST = r"[!-~]*[!-9;-~]"
_ADDRESS = r"[0-9]{1,3}(?:\.[0-9]{1,3}){3}"
_PROGRAM = r"[!#-9;-Z^-z|~]+"
_TAG = (
    rf"(?P<program>{_PROGRAM}|gdm-[a-z-]+\])"  # GDM's is the end of `gdm-session-worker [pam/...]`.
    r"(?:\[(?P<pid>[0-9]+)\](?: <[A-Za-z]+>)?(?::[ \t]?| )|:(?:[ \t]|$))"
)
# A relay may add the sender's address to its name, and a severity may stand on either side.
_SENDER = (
    rf"{GAP}(?:{SEVERITY}{GAP})?(?:{_ZONE}{GAP})??"
    rf"(?:(?:{_ADDRESS}{GAP})??(?P<host>{_HOST}){GAP}(?:(?:{SEVERITY}|{_ADDRESS}){GAP})?)??"
    rf"{_TAG}"
)
# <38>1 2024-12-10T06:55:46Z gateway sshd 24200 - [origin ip="192.0.2.1"] ...
_RFC_5424 = (
    rf"(?:[0-9]+ <[0-9]{{1,3}}>|{_PRIORITY})1 (?P<stamp>[!-~]+)"
    r" (?P<host>[!-~]+) (?P<program>[!-~]+) (?:-|(?P<pid>[!-~]+)) [!-~]+"
    r' (?:-|(?:\[(?:[^\]"]|"(?:[^"\\]|\\.)*")*\])+)(?: +\x{feff}?|$)'
)

WINDOWS = r"(?P<pid>[0-9]+) (?P<stamp>[0-9-]{10} [0-9:]{8}(?:\.[0-9]+)?) "
"""That of OpenSSH for Windows."""
MARGIN = (
    r"[ >]{0,15}(?:[A-Za-z/.][^ :]*:(?:[0-9]+:)?|[0-9]+[:\t]|[!-~]+ +\| |\[pod/[!-~]+\] |[!-~]+: )?"
)
"""What grep, cat -n, Compose, kubectl --prefix, a quotation or a paste puts before a line."""
CARRIER = rf"(?:(?:stdout|stderr) F|\{{[^}}]*\}}|(?:[!-~]+{GAP})??[!-~]+)"
"""Between a carrier's stamp and a whole line: a container's stream, labels, or a sender's name."""

_USUAL_STAMPS = [
    r"[A-Z][a-z]{2} [ 0-9][0-9] [0-9]{2}:[0-9]{2}:[0-9]{2}",
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9:.]{5,}(?:Z|[+-][0-9:]{2,5})",
]
USUAL = [rf"^{stamp} {_HOST} {_PROGRAM}(?:\[[0-9]+\])?: " for stamp in _USUAL_STAMPS]
"""The two that nearly every line has, without groups."""
PLAIN = (
    rf"^(?P<stamp>{'|'.join(_USUAL_STAMPS)}) (?P<host>{_HOST}) (?P<program>{_PROGRAM})"
    r"\[(?P<pid>[0-9]+)\]: (?P<message>.*[^ ]) *$"
)
"""A whole line that has one of them, with a process id."""


def stamp(time_format: str | None) -> str:
    """A header's stamp, which may also be spelled in this format."""
    spellings = "|".join([*([_like(time_format)] if time_format else []), *_STAMPS])
    return rf"{_PRIORITY}\[??(?P<stamp>{spellings})\]?"


def beginning(stamp: str) -> str:
    """The start of any header that has a stamp."""
    return rf"(?:{stamp.replace('?P<stamp>', '?:')}[ \t]|(?:[0-9]+ )?{_PRIORITY}1 [0-9]{{4}}-)"


def tagged(stamp: str) -> list[str]:
    """The headers that name a program. The first that fits a line decides."""
    labels = r'\{(?:[^}]*\b(?:host|hostname|instance)="(?P<host>[^"]+)")?[^}]*\}'
    after_stamp = [
        _SENDER,
        rf" (?:(?:stdout|stderr) F|{labels}) +{_TAG}",  # a container runtime, logcli
        rf" (?:{_HOST} )?(?:Message f|F)orwarded from (?P<host>{_HOST}): {_TAG}",  # AIX
        rf"\t(?:(?P<host>{_HOST})\t)?(?P<program>{_PROGRAM})\t(?P<pid>[0-9]+)\t",  # pfSense's page
        # macOS's log show: a thread, a type, an activity, the process and a time to live
        rf" 0x[0-9a-f]+ +\w+ +0x[0-9a-f]+ +(?P<pid>[0-9]+) +[0-9]+ +(?P<program>{_PROGRAM}): ",
        rf" [A-Z][a-z]? +(?P<program>{_PROGRAM})\[(?P<pid>[0-9]+):[0-9a-f]+\] ",  # --style compact
    ]
    return [
        _RFC_5424,
        *(stamp + sender for sender in after_stamp),
        # NetBSD writes RFC 5424 without its version.
        rf"(?P<stamp>[0-9-]{{10}}T[!-~]+) (?P<host>{_HOST}) (?P<program>{_PROGRAM})"
        r" (?:-|(?P<pid>[0-9]+)) - - ",
        # journalctl -o short-monotonic and short-delta count from the boot, which is no time.
        rf"\[ *[0-9]+\.[0-9]{{6}}[ 0-9.<>*]*\]{_SENDER}",
    ]


def untagged(stamp: str) -> str:
    return rf"{stamp}{GAP}(?:{SEVERITY}{GAP})?(?P<host>{_HOST}){GAP}"


def _like(time_format: str) -> str:
    """A pattern that all stamps in a format match, and little else."""

    def piece(text: str) -> str:
        if text.startswith("%"):
            return r"[!-~]*?" if text.endswith("f") else r"[^ ]+?"
        return " +" if text.isspace() else rf"\x{{{ord(text):x}}}"

    return "".join(map(piece, re.findall(r"%[-_.:#0-9]*.|\s+|.", time_format)))
