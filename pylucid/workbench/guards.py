"""Who may ask the server, and what a browser may do with its answers."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HOST = "127.0.0.1"

MAX_REQUEST = 2_000_000
"""Bytes in the body of one request."""

_HEADERS = {
    # The editor and the graph write their own styles. No script runs but those served here.
    "content-security-policy": (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
}


class Guards:
    """The token is the first part of every path: a cookie would also go to other local ports."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{HOST}:{port}", f"localhost:{port}"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope)
        app = self._app if refusal is None else PlainTextResponse(*refusal)
        await app(scope, receive, send_guarded)

    def _refusal(self, scope: Scope) -> tuple[str, int] | None:
        headers = Headers(scope=scope)
        host, origins = headers.get("host"), headers.getlist("origin")
        if host not in self._hosts or any(origin != f"http://{host}" for origin in origins):
            return "The workbench answers only its own page.", 403
        first = scope["raw_path"].removeprefix(b"/").partition(b"/")[0]
        if not secrets.compare_digest(first, self._token):
            return "Open the whole address that `pylucid open` printed.", 403
        # With a stated length, the server reads no more than that.
        if "transfer-encoding" in headers:
            return "A request must state its length.", 411
        if int(headers.get("content-length", 0)) > MAX_REQUEST:
            return f"A request may have at most {MAX_REQUEST:,} bytes.", 413
        is_json = headers.get("content-type", "").startswith("application/json")
        if scope["method"] not in ("GET", "HEAD") and not is_json:
            return "A request must be JSON.", 415
        return None
