import pytest

from pylucid import write_report


@pytest.fixture
def report(tmp_path):
    """Writes a report, and gives its HTML."""

    def written(*arguments, **keywords):
        write_report(tmp_path / "report.html", *arguments, **keywords)
        return (tmp_path / "report.html").read_text("utf-8")

    return written
