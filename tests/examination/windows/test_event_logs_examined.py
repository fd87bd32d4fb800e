import json
import pickle
from dataclasses import replace
from datetime import timedelta

import pytest

from oracles.archives import folder, zipped
from oracles.event_logs import CHUNK, FORMS, evtx, file_of, renumbered
from oracles.ntfs_volume import an_afternoon
from oracles.windows_host import KERNEL, LOG_SERVICE, START, account, of_user, two_days
from pylucid import certify, check, examine, verify
from pylucid.models import ntfs, windows

DESK = two_days()
PROFILES = "Microsoft-Windows-User Profile Service%4Operational.evtx"


@pytest.fixture
def examined(tmp_path):
    def of(security=DESK.security, system=DESK.system, profiles=DESK.profiles):
        logs = {"Security.evtx": security, "System.evtx": system, PROFILES: profiles}
        return examine(folder(tmp_path, {name: evtx(renumbered(e)) for name, e in logs.items()}))

    return of


def only(result, status="gap"):
    [finding] = result.findings
    assert finding.status == status
    return finding


def paths(finding):
    return [source.path for source in finding.sources]


def test_an_ordinary_host_has_sessions_notes_and_answers(examined):
    result = examined()
    assert not result.findings
    assert [(s.user, s.address, s.service, bool(s.end)) for s in result.sessions] == [
        ("alice", None, "Interactive (type 2)", False),
        ("alice", None, "Interactive (type 2)", True),
        ("bob", "192.0.2.66", "Network (type 3)", True),
        ("carol", "198.51.100.7", "RemoteInteractive (type 10)", True),
    ]
    assert {session.user for session in result.routine_sessions} == {"SYSTEM", "DWM-1"}
    [note] = result.notes
    assert "changed by DESK\\alice (cmd.exe), from 2024-03-04 09:17:03 to" in note.text
    then = result.sessions[-1].start + timedelta(minutes=1)
    assert result.ask(user="carol", at=then).must
    assert result.ask(user="bob", at=then).cannot


@pytest.mark.parametrize("form", ["evtx", "csv"])
def test_a_removed_record_is_found_by_its_id(form, tmp_path):
    (path := tmp_path / "log").write_bytes(FORMS[form](DESK.security[:10] + DESK.security[12:]))
    assert only(examine(path)).fields == {"first_record_id": 11, "last_record_id": 12}


def test_a_renumbered_log_lacks_a_logon_and_that_is_certified(examined, pylucid, tmp_path):
    result = examined([e for e in DESK.security if e.event_id != 4624 or not of_user(e, "bob")])
    finding = pickle.loads(pickle.dumps(only(result)))  # As it comes back from a worker.
    assert (finding.fields["user"], finding.fields["event_id"]) == ("bob", 4624)
    assert [session.user for session in result.sessions if session.is_inferred] == ["bob"]
    (certificate := tmp_path / "certificate.json").write_text(certify(finding), "utf-8")
    status, out, _ = pylucid("verify", certificate, "--sources", tmp_path)
    assert (status, out[:17]) == (0, "Verified: refuted")
    assert not result.ask(user="mallory", at=START + timedelta(minutes=10)).cannot


def test_the_profile_service_shows_a_session_that_was_removed_whole(examined):
    finding = only(examined([e for e in DESK.security if not of_user(e, "carol")]))
    assert (paths(finding), finding.records[0].source.path) == (["Security.evtx"], PROFILES)
    assert verify(certify(finding)).startswith("Verified: refuted")


@pytest.mark.parametrize("event_id", [1, 12])
def test_system_lacks_what_security_shows(event_id, examined):
    gone = [event for event in DESK.system if event.event_id == event_id][-1]
    finding = only(examined(system=[event for event in DESK.system if event is not gone]))
    assert paths(finding) == ["System.evtx"]
    assert finding.fields["event"] == f"Kernel-General {event_id}"


def test_one_of_several_changes_of_the_clock_within_seconds_is_missed(examined):
    desk = two_days()
    dave = desk.logon("dave")
    for seconds in 1, -7200, 2, 1:
        desk.set_clock(seconds, dave)
    del desk.system[-2]
    desk.idle()
    assert paths(only(examined(desk.security, desk.system))) == ["System.evtx"]


def test_the_clock_may_be_changed_between_the_kernel_s_start_and_security_s(examined):
    desk = two_days()
    desk.shut_down()
    desk.wait(86400)
    desk.write(desk.system, 12, provider=KERNEL)
    old = desk.now
    desk.wait(-7200)
    times = {"OldTime": f"{old:%FT%T.%fZ}", "NewTime": f"{desk.now:%FT%T.%fZ}"}
    desk.write(desk.system, 1, times, KERNEL)
    desk.audit(4608)
    desk.idle()
    desk.shut_down()
    desk.boot()
    assert not examined(desk.security, desk.system).findings


def test_a_log_is_no_witness_beyond_its_records(examined):
    assert not examined(system=DESK.system[-3:], security=DESK.security[:-9]).findings
    assert not examined(system=DESK.system[:3], security=DESK.security[-3:]).findings


@pytest.mark.parametrize("seconds", [-86400, -40])
def test_a_change_of_the_clock_is_a_note(seconds, examined):
    desk = two_days()
    dave = desk.logon("dave", admin=True)
    desk.set_clock(seconds, dave)
    desk.logoff(desk.logon("erin"))
    desk.shut_down()
    desk.boot()
    result = examined(desk.security, desk.system, desk.profiles)
    assert not result.findings
    assert "changed by DESK\\dave" in result.notes[-1].text


def test_a_clearing_is_a_note_for_both_commands(pylucid, tmp_path):
    by = account("Subject", "alice", 0x10200)
    cleared = replace(DESK.security[11], event_id=1102, provider=LOG_SERVICE, data=by)
    (path := tmp_path / "Security.evtx").write_bytes(evtx([cleared, *DESK.security[12:]]))
    for command in ["examine"], ["check", "windows"]:
        status, out, _ = pylucid(*command, path)
        assert (status, "Security was cleared by DESK\\alice" in out) == (0, True)


def test_changed_bytes_are_a_contradiction(pylucid, tmp_path):
    log = evtx(DESK.security).replace(
        *(a.encode("utf-16-le") for a in ("192.0.2.66", "192.0.2.10"))
    )
    (path := tmp_path / "Security.evtx").write_bytes(log)
    status, out, _ = pylucid("examine", path, "--format", "json", "--certificates", tmp_path / "c")
    [finding] = json.loads(out)["findings"]
    assert (status, finding["status"]) == (1, "contradiction")


def test_a_renamed_computer_is_one_host_and_another_computer_is_not(tmp_path):
    renamed = [replace(e, computer="NEW") if e.number > 9 else e for e in DESK.security]
    other = [replace(e, computer="OTHER") for e in DESK.system if e.event_id != 1]
    files = {"a": evtx(renamed), "b": evtx(DESK.system[:2]), "c": evtx(renumbered(other))}
    result = examine(folder(tmp_path, files))
    assert {host.name: len(host.sources) for host in result.hosts} == {"NEW": 2, "OTHER": 1}
    assert not result.findings


@pytest.mark.parametrize(
    ("files", "raw", "journal", "shadow"),
    [
        ("C/", "C/", "$J", "VSS1/"),
        (
            "uploads/auto/C%3A/",
            "uploads/ntfs/%5C%5C.%5CC%3A/",
            "$UsnJrnl%3A$J",
            "uploads/ntfs/%5C%5C%3F%5CGLOBALROOT%5CDevice%5CHarddiskVolumeShadowCopy1/",
        ),
    ],
    ids=["KAPE", "Velociraptor"],
)
def test_a_collection_is_one_host(files, raw, journal, shadow, tmp_path):
    logs, volume = "Windows/System32/winevt/Logs/", an_afternoon()
    volume.files[0].name = "other.txt"
    collection = {
        f"{files}{logs}Security.evtx": evtx(DESK.security),
        f"{files}{logs}System.evtx": evtx(DESK.system),
        f"{files}{logs}HardwareEvents.evtx": file_of([]) + bytes(CHUNK),
        f"{shadow}{logs}Security.evtx": evtx(DESK.security[:15]),
        f"{raw}$MFT": volume.table(),
        f"{raw}$Extend/{journal}": volume.journal(),
        f"{raw}$Extend/$Max": bytes(32),
        "notes.txt": "Collected by, us\nwith one, two, or three tools\n",
        f"{raw}$Boot": b"\xebR\x90NTFS".ljust(8192),
    }
    (path := tmp_path / "collection.zip").write_bytes(zipped(collection))
    result = examine(path)
    assert [(host.name, len(host.sources)) for host in result.hosts] == [("DESK", 6)]
    assert (len(result.sessions), len(result.unread)) == (4, 0)
    assert only(result, "contradiction").fields["mft"] == "other.txt"
    assert "other.txt, in use" in result.findings[0].records[-1].text
    model, sources = (windows, 3) if journal == "$J" else (ntfs, 1)
    assert len(check(model, path).sources) == sources


def test_the_real_files_have_no_finding(project):
    if not (real := project.parent / "shared/evidence/windows").exists():
        pytest.skip("the real files are not here")
    result = examine(real)
    assert (len(result.sources), len(result.sessions), len(result.findings)) == (4, 14, 0)
