import random

import polars as pl
import pytest

from oracles.log_forms import text
from pylucid.sources import files, formats
from pylucid.sources.options import Options
from pylucid.sources.tables import delimited


@pytest.mark.parametrize("odd", ["", "1,2", "1,2,3,,", "b,a,d", '1,"2\n3",4', "1,\0,\t"])
def test_blocks_without_quotes_are_read_as_each_row_would_be(odd, monkeypatch):
    chance = random.Random(odd)
    lines = [",".join(chance.choices(["", " x ", "7", "é"], k=3)) for _ in range(90)]
    table = files.File("table", text(["Title", "a, b,c", *lines[:70], odd, *lines[70:]]))
    monkeypatch.setattr(files, "CHUNK", 300)
    found = []
    for fewest in (0, 1000):
        monkeypatch.setattr(delimited, "_FEWEST", fewest)
        found.append(list(formats.read(table, Options()).frames()))
    assert len(found[0]) > len(found[1])
    assert pl.concat(found[0], how="diagonal").equals(pl.concat(found[1], how="diagonal"))
