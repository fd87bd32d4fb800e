"""Reaching the workers of a Dask cluster, and saying so clearly when they cannot be reached."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import Any, Protocol

from pylucid.errors import InputError, MissingExtraError

PATIENCE = 10.0
"""How many seconds to wait for a scheduler, or for a cluster's first worker."""

_LOST = {"ClosedClientError", "CommClosedError"}


class Client(Protocol):
    def submit(self, function: Callable[..., Any], /, *arguments: Any, pure: bool) -> Any: ...


@contextmanager
def connected(cluster: Client | str | None) -> Iterator[Client | None]:
    """The client for a scheduler's address. Within, the loss of the cluster is an `InputError`."""
    with _client(cluster) as client:
        try:
            yield client
        except Exception as error:
            if client is not None and (fault := _fault(client, error)):
                raise InputError(f"{fault}, so there is no result; run it again") from None
            raise


def awaited(task: Any) -> Any:
    """The result of what was submitted, unless the cluster is left without a worker to give it."""
    last_seen = time.monotonic()
    while True:
        with suppress(TimeoutError):
            return task.result(timeout=PATIENCE / 5)
        if task.done():  # The task itself has timed out.
            return task.result()
        client = task.client
        if client.status != "running":
            raise CancelledError
        # Workers that a batch system has been asked for may take hours to start.
        if client.nthreads() or getattr(client.cluster, "plan", None):
            last_seen = time.monotonic()
        elif time.monotonic() - last_seen > PATIENCE:
            raise InputError(
                f"the Dask scheduler at {client.scheduler.address} has had no worker for"
                f" {PATIENCE:g} seconds; start one with `dask worker`, or leave the cluster out"
            )


def _fault(client: Any, error: Exception) -> str | None:
    kind = type(error).__name__
    if kind == "KilledWorker":
        return "each Dask worker that took up a file died, perhaps for want of memory"
    is_down = getattr(client, "status", "running") != "running"
    if isinstance(error, CancelledError) or kind in _LOST or is_down:
        return "the Dask scheduler went away, or cancelled the work"
    if isinstance(error, OSError) and "Timed out trying to connect" in str(error):
        return "the Dask scheduler no longer answers"
    return None


@contextmanager
def _client(cluster: Client | str | None) -> Iterator[Client | None]:
    if not isinstance(cluster, str):
        yield cluster
        return
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise MissingExtraError.of("cluster", "checking on a cluster") from None
    with ExitStack() as quiet:
        for name in ("distributed", "distributed.client", "tornado"):
            quiet.enter_context(_unlogged(name))
        try:
            client = distributed.Client(cluster, timeout=PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {cluster}: {error}") from None
        try:
            yield client
        finally:
            with suppress(OSError, CancelledError):
                client.close(timeout=PATIENCE / 5)


@contextmanager
def _unlogged(name: str) -> Iterator[None]:
    """Dask logs pages of tracebacks for a lost connection, which our own message is to tell."""
    logger = logging.getLogger(name)
    handlers, propagate = logger.handlers, logger.propagate
    logger.handlers, logger.propagate = [logging.NullHandler()], False
    try:
        yield
    finally:
        logger.handlers, logger.propagate = handlers, propagate
