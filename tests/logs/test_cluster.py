"""A real cluster on loopback gives the result of one machine."""

import gzip
import sys
from datetime import datetime

import pytest

from oracles.sample_logs import entries
from pylucid import check, happened
from pylucid.errors import InputError, MissingExtraError
from pylucid.logs import cluster, workers
from pylucid.models import sshd
from pylucid.reports.log_json import log_json

distributed = pytest.importorskip("distributed")

CLAIMS = [happened({sshd.event: "accepted"}, name="login")]


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """Four hosts, each with its log rotated in the middle of the gap, over New Year."""
    root, paths = tmp_path_factory.mktemp("fleet"), []
    for host in "abcd":
        log = [
            f"{e._replace(host=host).bsd}\n" for e in entries(start=datetime(2023, 12, 31, 23, 55))
        ]
        (root / host).mkdir()
        (root / host / "auth.log").write_text("".join(log[57:]))
        (root / host / "auth.log.1.gz").write_bytes(gzip.compress("".join(log[:57]).encode()))
        paths += sorted((root / host).iterdir())
    return paths


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, **options) as local,
        local.get_client() as client,
    ):
        yield client


def as_json(*logs, **options):
    return "".join(log_json(check(sshd, *logs, claims=CLAIMS, **options)))


def test_a_schedulers_address_gives_the_same_result(fleet, client):
    here = as_json(*fleet)
    assert here.count('"status": "gap"') == 4
    assert as_json(*reversed(fleet), cluster=client.scheduler.address) == here


def test_a_workers_error_names_the_file(fleet, client):
    with pytest.raises(InputError, match=r"cannot read gone\.log"):
        check(sshd, *fleet, "gone.log", cluster=client)


def test_a_worker_lost_with_what_it_has_read_changes_nothing(fleet, client):
    lost = []

    def lose_a_worker(share):
        if share > 0.5 and not lost:
            held = client.has_what()
            lost.append(max(held, key=lambda worker: len(held[worker])))
            assert held[lost[0]]
            client.restart_workers(lost)

    assert as_json(*fleet, cluster=client, progress=lose_a_worker) == as_json(*fleet)
    assert lost[0] not in client.nthreads()


def test_without_the_extra_the_message_names_it(fleet, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(MissingExtraError, match=r"\[cluster\]"):
        check(sshd, *fleet, cluster="tcp://127.0.0.1:1")


@pytest.fixture
def idle(monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE", 1.0)
    http = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", scheduler_kwargs=http) as local:
        yield local


def test_a_cluster_without_a_worker_is_not_waited_for(fleet, idle):
    with pytest.raises(InputError, match="has had no worker for 1 seconds"):
        check(sshd, *fleet, cluster=idle.scheduler_address)


def test_a_scheduler_that_goes_away_is_an_error_of_ours(fleet, idle, monkeypatch):
    def close_and_wait(task):
        idle.close()
        return workers.awaited(task)

    monkeypatch.setattr(cluster, "awaited", close_and_wait)
    with pytest.raises(InputError, match="the Dask scheduler went away"):
        check(sshd, *fleet, cluster=idle.scheduler_address)
