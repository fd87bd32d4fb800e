"""Whatever is done to a file, its reader gives records or a clear error."""

import random

import pytest
from examination.linux.recorded import recorded
from sources.linux.written import read

from oracles.effort import EFFORT
from pylucid.errors import InputError, LimitError
from pylucid.sources import linux
from pylucid.sources.linux.journal_export import JOURNAL_JSON

FORMATS = {form.name: form for form in (*linux.FORMATS, JOURNAL_JSON)}
SAMPLES = {
    "wtmp": ("web1", "wtmp.1", None),
    "lastlog": ("web1", "lastlog", None),
    "wtmpdb": ("db1", "wtmp.db", None),
    "lastlog2": ("db1", "lastlog2", None),
    "auditd": ("web1", "audit.log.1", 8000),
    "journal": ("web1", "user-1002@", None),
    "journal export": ("shop", "journal.export", 8000),
    "journal JSON": ("shop", "journal.json", 8000),
}
WORDS = [0, 1, 8, 255, 2**31, 2**32 - 1, 2**63 - 1, 2**63, 2**64 - 8, 2**64 - 1]


def damaged(data, places, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 3, 20])):
        at, other = rng.choice(places), rng.choice(places)
        match rng.randrange(12):
            case 0:
                del data[at:]
            case 1:
                del data[at : at + rng.randrange(500)]
            case 2 | 3:
                data[at : at + 64] = rng.choice([bytes(64), rng.randbytes(64)])
            case 4 | 5:
                data[at : at + 8] = data[other : other + 8]
            case 6 | 7 | 8:
                data[at : at + 8] = rng.choice([*WORDS, other]).to_bytes(8, "little")
            case _:
                at += rng.randrange(8)
                data[at : at + 1] = rng.randbytes(1)
    return bytes(data)


@pytest.mark.parametrize("kind", SAMPLES)
def test_damage_gives_records_or_an_error(kind):
    host, word, size = SAMPLES[kind]
    [(name, data)] = recorded(host, word).items()
    data, rng, outcomes = data[:size], random.Random(kind), set()
    places = [at for at in range(0, len(data), 8) if any(data[at : at + 8])]
    for _ in range(12 * EFFORT):
        try:
            rows, contents = read(name, damaged(data, places, rng), FORMATS[kind])
        except (InputError, LimitError) as error:
            assert name in str(error)
            continue
        # What is not read is said, and what is read can be shown.
        assert contents.notes or not contents.records.unread
        assert all(
            number in contents.lines.between(number, number) for number in rows["#line"][-1:]
        )
        outcomes.add(len(rows))
    assert outcomes
