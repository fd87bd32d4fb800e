import json
import shutil
import threading
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from pylucid.cli.open import server_for


class Client:
    """Asks a workbench that a test has started, as its page would."""

    def __init__(self, address):
        self.address, parts = address, urlsplit(address)
        self.port, self.root = parts.port, parts.path

    def request(self, path, body=None, **headers):
        connection = self.connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        content = body if isinstance(body, bytes | None) else json.dumps(body)
        headers = {"Content-Type": "application/json", **headers}
        connection.request("GET" if body is None else "POST", path, content, headers)
        return connection.getresponse()

    def ask(self, route, body=None):
        with self.request(self.root + route, body) as response:
            return response.status, json.loads(response.read())

    def lines(self, route, body):
        with self.request(self.root + route, body) as response:
            return [json.loads(line) for line in response if line.strip()]


@pytest.fixture
def serve():
    pytest.importorskip("uvicorn", reason="the extra `workbench` is not installed")
    from pylucid.workbench import jobs

    # Each job imports the main module again, which here is pytest's.
    jobs.PRELOADED += {"pytest", "pylucid.cli"} - {*jobs.PRELOADED}
    running = []

    def start(path, *tables):
        server = server_for(path, 0, list(tables))
        running.append((server, threading.Thread(target=server.run)))
        running[-1][1].start()
        return Client(server.address)

    yield start
    for server, thread in running:
        server.stop()
        thread.join()


@pytest.fixture
def printer(project, tmp_path):
    return shutil.copy(project / "examples" / "printer.ipl", tmp_path) and tmp_path / "printer.ipl"
