"""Examining a collection, beside checking its log alone and beside opening its files."""

import random
import shutil
from pathlib import Path

from benchmarks.bench_logs import summary, write_log
from benchmarks.timing import command, compare, paired, seconds

from oracles.archives import folder
from pylucid import examine

HOST = Path(__file__).parents[2] / "examples/host"


def test_a_collection_with_a_million_log_lines(tmp_path):
    shutil.copytree(HOST, tmp_path, dirs_exist_ok=True)
    folder(tmp_path, {"etc/hostname": "gateway\n"})
    log = write_log(tmp_path / "var/log/auth.log", 1_000_000)
    ours = command("-m", "pylucid", "examine", str(tmp_path))
    compare("a collection with 1,000,000 log lines", ours, summary(log), target=1.5, rounds=3)


def unrelated_files(count):
    """Programs' text, settings, tables, pictures and binaries, a hundred to a folder."""
    chance = random.Random(0)
    kinds = {
        "py": b"import os\n\n\ndef main():\n    return os.getcwd()\n",
        "conf": b"# settings\nlisten = 0.0.0.0:80\n",
        "json": b'{"name": "left-pad", "version": "1.3.0", "files": ["index.js"]}\n',
        "csv": b"id,name,amount\n1,widget,2.50\n",
        "html": b"<!doctype html>\n<title>Index</title>\n",
        "log": b"2024-03-05 06:00:00 status installed libc6:amd64 2.36\n",
        "png": b"\x89PNG\r\n\x1a\n" + chance.randbytes(56),
        "so": b"\x7fELF\2\1\1" + bytes(9) + chance.randbytes(48),
    }
    for number in range(count):
        ending = chance.choice(list(kinds))
        name = f"srv/{number // 10_000}/{number // 100}/file{number}.{ending}"
        yield name, kinds[ending] * chance.randint(1, 100)


def test_a_hundred_thousand_unrelated_files(tmp_path):
    shutil.copytree(HOST, tmp_path, dirs_exist_ok=True)
    files = dict(unrelated_files(100_000))
    folder(tmp_path, files)
    paths = [str(tmp_path / name) for name in files]

    def first_blocks():
        for path in paths:
            with open(path, "rb") as file:  # noqa: PTH123
                file.read(4096)

    examine(HOST)
    alone = min(seconds(lambda: examine(HOST)) for _ in range(3))
    whole, reading, _ = paired(lambda: examine(tmp_path), first_blocks)
    ratio = (whole - alone) / reading
    print(
        f"\n100,000 unrelated files: {whole - alone:.3f} s more, beside {reading:.3f} s,"
        f" ratio {ratio:.3f} (target 2)"
    )
    assert ratio <= 2
