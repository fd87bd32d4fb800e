"""How many random cases a test tries. `PYLUCID_EFFORT=20` tries twenty times as many."""

import os

EFFORT = int(os.environ.get("PYLUCID_EFFORT", "1"))


def seeds(count, first=0):
    return range(first, first + count * EFFORT)
