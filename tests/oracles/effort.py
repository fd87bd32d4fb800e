"""How many random cases a test tries. `PYLUCID_EFFORT=20` tries twenty times as many."""

import os


def seeds(count, first=0):
    return range(first, first + count * int(os.environ.get("PYLUCID_EFFORT", "1")))
