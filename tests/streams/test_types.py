"""Strict mypy and Pyright reject exactly the marked lines of `typed_forms.py`."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

FORMS = Path(__file__).with_name("typed_forms.py")
ROOT = Path(__file__).parents[2]
REJECTED = {
    number
    for number, line in enumerate(FORMS.read_text().splitlines(), start=1)
    if line.endswith("# rejected")
}


def output_of(checker, *arguments):
    pytest.importorskip(checker)
    command = [sys.executable, "-m", checker, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stdout


def test_mypy():
    output = output_of("mypy", "--strict", "--follow-imports=silent", FORMS)
    assert set(map(int, re.findall(r":(\d+): error", output))) == REJECTED, output


def test_pyright(tmp_path):
    (tmp_path / FORMS.name).write_text(FORMS.read_text())
    settings = {"typeCheckingMode": "strict", "extraPaths": [str(ROOT)]}
    (tmp_path / "pyrightconfig.json").write_text(json.dumps(settings))
    output = output_of("pyright", "--outputjson", "--pythonpath", sys.executable, "-p", tmp_path)
    found = json.loads(output)["generalDiagnostics"]
    assert {error["range"]["start"]["line"] + 1 for error in found} == REJECTED, output
