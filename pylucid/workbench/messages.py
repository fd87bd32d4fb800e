"""What the page sends, checked; and what it is told when that cannot be done."""

import json
from typing import Any, TypeAlias, TypeVar
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import Response

from pylucid.errors import LucidError
from pylucid.syntax import ParseError

T = TypeVar("T")

Json: TypeAlias = dict[str, Any]

BAD_REQUEST, FORBIDDEN, CONFLICT, UNREADABLE = 400, 403, 409, 422


class Refusal(LucidError):
    """An error as the page gets it. `place` says where in a text the fault lies."""

    def __init__(self, message: str, status: int = UNREADABLE, place: Json | None = None) -> None:
        super().__init__(message, status, place)
        self.message, self.status, self.place = message, status, place or {}

    def __str__(self) -> str:
        return self.message

    @classmethod
    def of(cls, error: BaseException) -> "Refusal":
        if isinstance(error, Refusal):
            return error
        if isinstance(error, ParseError):
            excerpt = "".join(str(error).split("\n")[1:2]).strip()
            place = {"line": error.line, "span": error.span, "excerpt": excerpt}
            return cls(error.cause, place=place)
        text = str(error) if isinstance(error, LucidError) else f"{type(error).__name__}: {error}"
        return cls("\n".join([text, *getattr(error, "__notes__", ())]))

    @property
    def json(self) -> Json:
        return {"message": self.message.encode(errors="backslashreplace").decode(), **self.place}


class Message:
    def __init__(self, content: object) -> None:
        if not isinstance(content, dict):
            raise Refusal("expected a JSON object", BAD_REQUEST)
        self._content = content

    @classmethod
    async def of(cls, request: Request) -> "Message":
        try:
            return cls(json.loads(await request.body()))
        except (ValueError, RecursionError):
            raise Refusal("the request is not JSON", BAD_REQUEST) from None

    def get(self, key: str, kind: type[T]) -> T:
        value: Any = self._content.get(key)
        if kind is float and type(value) is int:
            value = float(min(max(value, -(2**63)), 2**63))
        if type(value) is not kind:
            raise Refusal(f"expected {key}, a {kind.__name__}", BAD_REQUEST)
        return value

    def maybe(self, key: str, kind: type[T]) -> T | None:
        return None if self._content.get(key) is None else self.get(key, kind)


def answer(content: object) -> Response:
    """In ASCII, since evidence may hold what UTF-8 cannot."""
    return Response(json.dumps(content), media_type="application/json")


def download(content: bytes, name: str) -> Response:
    disposition = f"attachment; filename*=utf-8''{quote(name, errors='replace')}"
    return Response(content, 200, {"content-disposition": disposition}, "application/octet-stream")
