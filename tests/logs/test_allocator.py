import os

from pylucid.logs import allocator

SETTING = "_RJEM_MALLOC_CONF"


def test_only_large_logs_change_the_allocator(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(allocator, "LARGE", 10)
    (log := tmp_path / "auth.log").write_text("12345678")
    allocator.prepare_for([log, "-", "missing", "--format", "a\0b", object()])
    assert SETTING not in os.environ
    allocator.prepare_for([log, str(log)])
    assert "decay_ms:0" in os.environ[SETTING]
