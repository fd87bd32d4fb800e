"""A file of Lucid text that is being edited: saved whole, with undo, and never over a change."""

import codecs
import hashlib
import os
import shutil
from collections import deque
from pathlib import Path
from uuid import uuid4

from pylucid.errors import InputError
from pylucid.syntax.source import Source, contents, encoding_of
from pylucid.workbench.messages import CONFLICT, FORBIDDEN, Refusal

MAX_UNDO = 200

_CHANGED = "The file was changed elsewhere, so this was not saved."
_MARKS = {codecs.BOM_UTF16_BE: "utf-16-be", codecs.BOM_UTF16_LE: "utf-16-le"}


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._content = contents(path)
        self.text = Source.of(self._content).text
        self._undone: list[bytes] = []
        self._done: deque[bytes] = deque(maxlen=MAX_UNDO)

    @property
    def version(self) -> str:
        return hashlib.sha256(self._content).hexdigest()

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    @property
    def is_writable(self) -> bool:
        """The mode is asked too, since a superuser may write what was marked as not to be."""
        return os.access(self.path, os.W_OK) and bool(self.path.stat().st_mode & 0o222)

    def refresh(self) -> None:
        """Take the file as it is now. Undoing past another's change would lose it, so that ends."""
        content = contents(self.path)
        if content != self._content:
            self.text, self._content = Source.of(content).text, content
            self._done.clear()
            self._undone.clear()

    def require(self, version: str) -> None:
        """Raise unless the file may be written, and is as the page saw it."""
        self.refresh()
        if version != self.version:
            raise Refusal(_CHANGED, CONFLICT)
        if not self.is_writable:
            raise Refusal("The file is read-only.", FORBIDDEN)

    def save(self, text: str, version: str) -> None:
        self.require(version)
        if text != self.text:
            self._done.append(self._replace(self._encoded(text)))
            self._undone.clear()

    def undo(self, version: str) -> None:
        self.require(version)
        if self._done:
            self._undone.append(self._replace(self._done[-1]))
            self._done.pop()

    def redo(self, version: str) -> None:
        self.require(version)
        if self._undone:
            self._done.append(self._replace(self._undone[-1]))
            self._undone.pop()

    def _encoded(self, text: str) -> bytes:
        """With the encoding, the byte-order mark and the line ends that the file has."""
        encoding = encoding_of(self._content)
        encoding = _MARKS[self._content[:2]] if encoding == "utf-16" else encoding
        old = self._content.decode(encoding)
        text = "\ufeff" * old.startswith("\ufeff") + text
        try:
            return (text.replace("\n", "\r\n") if "\r\n" in old else text).encode(encoding)
        except UnicodeEncodeError:
            raise Refusal("The text has half of a character, which cannot be saved.") from None

    def _replace(self, content: bytes) -> bytes:
        """Write under another name first, and give what the file held."""
        target, text = self.path.resolve(), Source.of(content).text
        draft = target.with_name(f".{uuid4().hex}.part")
        try:
            with draft.open("xb") as file:
                shutil.copymode(target, draft)
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if contents(target) != self._content:
                raise Refusal(_CHANGED, CONFLICT)
            draft.replace(target)
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {error.strerror}") from None
        finally:
            draft.unlink(missing_ok=True)
        former, self._content, self.text = self._content, content, text
        return former
