import pytest

from pylucid.examination.places import is_own_log, root_of
from pylucid.sources.collection.members import decoded


@pytest.mark.parametrize(
    "together",
    [
        [
            "var/log/wtmp",
            "etc/passwd",
            "var/lib/wtmpdb/wtmp.db",
            "run/log/journal/x/a.journal",
            "j.json",
        ],
        [
            "u.tgz/[root]/var/log/wtmp",
            "u.tgz/live_response/network/hostname.txt",
            "u.tgz/[root]/var/run/utmp",
        ],
        [
            "h/log/wtmp",
            "h/log/audit/audit.log",
            f"h/log/journal/{'a' * 32}/system.journal",
            "h/etc/hostname",
        ],
        ["C/Windows/System32/winevt/logs/Security.evtx", "C/$MFT", "D/$Extend/$J", "vss1/$MFT"],
        ["k\\C\\Windows\\system32\\winevt\\Logs\\System.evtx", "k\\C\\$MFT"],
        [
            "uploads/auto/C%3A/Windows/System32/winevt/Logs/Security.evtx",
            "uploads/ntfs/%5C%5C.%5CC%3A/$MFT",
            "uploads/ntfs/%5C%5C%3F%5CGLOBALROOT%5CDevice%5CHarddiskVolumeShadowCopy1/$MFT",
            "client_info.json",
            "uploads/ntfs/%5C%5C.%5CC%3A/$Extend/$UsnJrnl%3A$J",
        ],
    ],
)
def test_the_files_of_one_machine_have_one_root(together):
    assert len({root_of(decoded(path)) for path in together}) == 1


def test_other_machines_have_other_roots():
    apart = [
        "var/log/wtmp",
        "var/lib/lxc/c/rootfs/var/log/wtmp",
        "a/wtmp",
        "b/wtmp",
        "pc1/C/$MFT",
        "pc2/C/$MFT",
    ]
    apart += ["C/Windows.old/Windows/System32/winevt/Logs/Security.evtx", "a/catalog/wtmp"]
    assert len(set(map(root_of, apart))) == len(apart)


def test_a_log_in_a_folder_of_its_own_is_another_hosts():
    assert is_own_log("h/[root]/var/log/secure", "h")
    assert is_own_log("auth.log", "")
    assert not is_own_log("h/var/log/remote/secure", "h")
