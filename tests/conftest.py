import gc
import signal
from pathlib import Path

import pytest

from pylucid.cli import main

PROJECT = Path(__file__).resolve().parent.parent

# A shell starts a background job with this signal ignored, and a test presses Ctrl-C.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def project():
    return PROJECT


@pytest.fixture
def pylucid(capsys):
    """Runs the command in this process, and gives its exit status, output and errors."""

    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return stop.value.code or 0, *capsys.readouterr()

    return command


def pytest_collection_finish():
    """Every library is loaded by now. Sweeping them again and again takes a tenth of the time."""
    gc.freeze()
    gc.set_threshold(20_000)
