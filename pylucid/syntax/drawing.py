"""A graph as DOT text, and as a picture where Graphviz is installed."""

import re
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from pylucid.errors import InputError, LimitError, LucidError, LucidValueError, MissingExtraError

FORMAT_ATTRIBUTE, VERSION, PICTURE = "lucid", "1", "picture"
"""A graph says `lucid="1"` if it can be read back, and `lucid="picture"` if it cannot."""

LAYOUT_SECONDS = 60

_PICTURES = ("svg", "png", "pdf")
_LONGEST_STRING = 2000
"""Graphviz refuses a much longer string, unless it comes in pieces."""


@dataclass(frozen=True)
class Graph:
    """A drawing. A notebook shows it as a picture, and `dot` is its source in Graphviz's language.

    >>> from pylucid import TIME, to_graph
    >>> to_graph(TIME.tag + 1).dot.startswith("digraph")
    True
    """

    dot: str

    def svg(self) -> str:
        """The picture, as the text of an SVG file. This needs Graphviz."""
        return self._rendered("svg").decode()

    def save(self, path: str | PathLike[str]) -> None:
        """Write a `.dot` or `.gv` file, or with Graphviz an `.svg`, `.png` or `.pdf` file."""
        kind = Path(path).suffix[1:].lower()
        if kind not in ("dot", "gv", *_PICTURES):
            raise LucidValueError(f"{path} must end in .dot, .gv, .svg, .png or .pdf")
        content = self._rendered(kind) if kind in _PICTURES else self.dot.encode()
        try:
            Path(path).write_bytes(content)
        except OSError as failure:
            raise InputError(f"cannot write {path}: {failure.strerror}") from failure

    def _rendered(self, kind: str) -> bytes:
        import shutil
        import subprocess

        program = shutil.which("dot")
        if program is None:
            raise MissingExtraError(
                "drawing needs Graphviz, whose dot command was not found; install it with "
                "'apt install graphviz', 'brew install graphviz' or from https://graphviz.org"
            )
        command, source = [program, f"-T{kind}"], self.dot.encode()
        try:
            done = subprocess.run(
                command, input=source, capture_output=True, timeout=LAYOUT_SECONDS
            )
        except subprocess.TimeoutExpired:
            raise LimitError(
                f"Graphviz did not finish in {LAYOUT_SECONDS} s; run it on a .dot file instead"
            ) from None
        if done.returncode:
            raise LucidValueError(
                f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}"
            )
        return done.stdout

    def _repr_mimebundle_(self, **options: object) -> dict[str, str]:
        try:
            return {"image/svg+xml": self.svg()}
        except LucidError as reason:
            return {"text/plain": f"{reason}\n\n{self.dot}"}

    def __str__(self) -> str:
        return self.dot


def statement(subject: str, **attributes: str) -> str:
    """`subject [key="value", ...]`, in which each value is drawn exactly as it is given."""
    listed = ", ".join(f"{key}={_quoted(value)}" for key, value in attributes.items())
    return f"{subject} [{listed}]" if listed else subject


def digraph(lines: list[str], *, readable: bool, direction: str) -> Graph:
    kind = {FORMAT_ATTRIBUTE: VERSION if readable else PICTURE}
    head = [
        statement("graph", **kind, rankdir=direction, fontname="Helvetica"),
        statement("node", fontname="Helvetica", shape="box", style="rounded", height="0.35"),
        statement("edge", fontname="Helvetica", fontsize="10"),
    ]
    return Graph("digraph {\n" + "".join(f"  {line}\n" for line in (*head, *lines)) + "}\n")


def _quoted(text: str) -> str:
    text = re.sub(r"&(?=#?\w+;)", "&amp;", text)
    starts = range(0, max(len(text), 1), _LONGEST_STRING)
    pieces = (text[start : start + _LONGEST_STRING] for start in starts)
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n"})
    return " + ".join(f'"{piece.translate(escapes)}"' for piece in pieces)
