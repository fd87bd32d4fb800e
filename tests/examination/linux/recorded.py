"""The recorded hosts, as dictionaries from path to bytes."""

import csv
import gzip
import tarfile
from datetime import datetime
from functools import cache
from pathlib import Path

RECORDINGS = Path(__file__).with_name("recordings")


@cache
def _files(name):
    with tarfile.open(RECORDINGS / f"{name}.tar.xz") as archive:
        stored = {m.name: archive.extractfile(m).read() for m in archive if m.isfile()}
        links = {m.name: m.linkname for m in archive if m.issym()}
    stored["etc/timezone"] = links["etc/localtime"].partition("zoneinfo/")[2].encode()
    return {
        path.removesuffix(".gz"): gzip.decompress(data) if path.endswith(".gz") else data
        for path, data in stored.items()
    }


def recorded(name, *words):
    """The files that have one of these words in their paths, or all of them."""
    return {p: data for p, data in _files(name).items() if any(w in p for w in words or [""])}


def truth(name):
    """What was done to the host, as the script that did it noted beforehand."""
    with (RECORDINGS / f"{name}.csv").open(encoding="utf-8") as file:
        return [row | {"time": datetime.fromisoformat(row["time"])} for row in csv.DictReader(file)]
