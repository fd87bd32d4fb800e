"""Serving one page, its files and its routes on the loopback address."""

import secrets
import socket
from collections.abc import Sequence
from contextlib import suppress
from importlib.util import find_spec
from mimetypes import add_type
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from pylucid.errors import InputError, LucidError, MissingExtraError
from pylucid.workbench.guards import HOST, Guards
from pylucid.workbench.messages import Refusal

_STATIC = Path(__file__).with_name("static")
_LIBRARIES = ("codemirror", "mermaid")


class Server:
    """It listens from the moment that it is made, and answers once it `run`s."""

    def __init__(self, page: str, routes: Sequence[BaseRoute], port: int = 0) -> None:
        add_type("text/javascript", ".js")  # the registry of Windows may say otherwise
        token = secrets.token_urlsafe(24)
        inside = [
            Route("/", lambda _: FileResponse(_STATIC / f"{page}.html")),
            Mount("/static", StaticFiles(directory=_STATIC)),
            *(Mount(f"/{name}", StaticFiles(directory=_library(name))) for name in _LIBRARIES),
            *routes,
        ]
        app = Starlette(
            routes=[Mount(f"/{token}", routes=inside)], exception_handlers={LucidError: _refused}
        )
        try:
            self._socket = socket.create_server((HOST, port))
        except OSError as failure:
            raise InputError(f"cannot listen on port {port}: {failure.strerror}") from None
        port = self._socket.getsockname()[1]
        self.address = f"http://{HOST}:{port}/{token}/"
        config = uvicorn.Config(
            Guards(app, token, port),
            loop="asyncio",
            http="h11",
            ws="none",
            lifespan="off",
            log_level="error",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=1,
        )
        self._server = uvicorn.Server(config)

    def run(self) -> None:
        with self._socket, suppress(KeyboardInterrupt):
            self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True


def _library(name: str) -> Path:
    """NiceGUI carries both as ES modules. It is never imported."""
    spec = find_spec("nicegui")
    folder = Path(spec.origin).parent / "elements" / name / "dist" if spec and spec.origin else None
    if folder is None or not (folder / "index.js").is_file():
        raise MissingExtraError.of("workbench", "the workbench")
    return folder


def _refused(_: Request, error: Exception) -> Response:
    refusal = Refusal.of(error)
    return JSONResponse(refusal.json, refusal.status)
