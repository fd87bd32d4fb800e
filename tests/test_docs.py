"""Every example in the README and the manual runs, and shows what it prints."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *ROOT.glob("examples/*/README.md")]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def run_python(block, names, page):
    if ">>>" not in block:
        exec(compile(block, page, "exec"), names)
        for test in re.findall(r"^def (test_\w+)\(\)", block, re.MULTILINE):
            names[test]()
        return
    example = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(example, clear_globs=False).failed
    names.update(example.globs)


def run_console(block, pylucid):
    for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = session.partition("\n")
        program, *arguments = shlex.split(command)
        assert Path(program).name == "pylucid"
        _, out, err = pylucid(*arguments)
        assert doctest.OutputChecker().check_output(expected, out + err, FLAGS), out + err


@each_page
def test_examples(page, pylucid, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "manual"}
    blocks = re.findall(r"^```(\w+)\n(.*?)^```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    for language, block in blocks:
        assert language in ("python", "console", "sh", "text", "json", "lucid", "dot")
        if language == "python":
            run_python(block, names, page)
        elif language == "console":
            run_console(block, pylucid)


@each_page
def test_links_lead_somewhere(page):
    prose = re.sub(r"(`+).*?\1", "", page.read_text("utf-8"), flags=re.DOTALL)
    for target in re.findall(r"\]\((?!https?:|#)([^)#\s]+)", prose):
        assert (page.parent / target).exists(), target


def test_ci_runs_the_readmes_test_command():
    command = (ROOT / ".ci/run").read_text("utf-8").splitlines()[-1]
    assert command in (ROOT / "README.md").read_text("utf-8").splitlines()
