"""Reading a report without a browser, and inputs that try to be more than text."""

import re
from html import unescape

from oracles.sample_logs import as_file, script
from pylucid import (
    ANY,
    Case,
    Clock,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    check,
    happened,
    never,
)
from pylucid.models import sshd

MARKUP = "\"'></samp></title><img src=x onerror=alert(1)><script>alert(1)</script>{{7*7}}"
UNSEEN = "root\u202e\x1b[2K"


def text_of(page, section=None):
    """The words of a page's body, or of one of its sections."""
    opening, closing = (
        (f'<section id="{section}"', "</section>") if section else ("<main", "</main>")
    )
    part = page[page.index(opening) :].partition(closing)[0]
    spaced = re.sub(r"</(?:th|td|p|li|h\d)>|<br>", " ", part)
    return " ".join(unescape(re.sub(r"<[^>]*>", "", spaced)).split())


def unruly_case():
    """A case and its claims in which every name and tag is markup."""
    state = Dimension("state", [MARKUP, UNSEEN])
    act = Dimension("act", [MARKUP + UNSEEN])
    model = Model([state], act, {state: UNSEEN})
    told = [Observation({state: MARKUP}, name=MARKUP), ANY, Observation({state: UNSEEN}, time=1)]
    case = Case(
        model,
        [
            ObservationSequence(
                told, name=MARKUP + UNSEEN, weight=0.5, clock=Clock(MARKUP + UNSEEN, (0, 1))
            )
        ],
    )
    return case, [happened({state: UNSEEN}, name=MARKUP), never({state: UNSEEN}, name=UNSEEN)]


def unruly_check():
    """A login, a contradiction and an unrecognised line, each with markup for a user name."""
    peer = "from 192.0.2.1 port 50000"
    lines = script(
        (0, 1, f"Invalid user {MARKUP} {peer}"),
        (1, 1, f"Accepted password for {MARKUP} {peer} ssh2"),
        (2, 2, f"Accepted password for {UNSEEN} {peer} ssh2"),
        (3, 3, MARKUP),
    )
    log = as_file(lines)
    log.name = MARKUP + UNSEEN
    return check(sshd, log)
