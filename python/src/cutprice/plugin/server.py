"""Starts up and ends as hashicorp/go-plugin expects of a plugin."""

import contextlib
import os
import pathlib
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from typing import NoReturn

import grpc

from .component import Component
from .service import Service

_CORE_VERSION = 1
_PROTOCOL_VERSION = 1
# Each open component holds a thread.
_MOST_COMPONENTS = 10_000
_WATCH_SECONDS = 0.1
# This is the message of grpc.health.v1 with the status SERVING.
_SERVING = b"\x08\x01"
_OPTIONS = (
    ("grpc.max_receive_message_length", -1),
    ("grpc.max_send_message_length", -1),
    # Probing the bandwidth would add messages to every call.
    ("grpc.http2.bdp_probe", 0),
    ("grpc.http2.lookahead_bytes", 16 << 20),
)


def serve(*plugins: type[Component]) -> NoReturn:
    """Offer plugins to the cutprice that started this process, until that ends or dies."""
    service, parent = Service(plugins), os.getppid()
    if os.environ.get("CUTPRICE_PLUGIN") != "components":
        sys.exit(f"This is a plugin, which cutprice starts itself. Try: cutprice plugin check {sys.argv[0]}")
    # Standard output is the handshake's alone. What the plugin prints goes to standard error.
    handshake = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    folder = pathlib.Path(os.environ.get("PLUGIN_UNIX_SOCKET_DIR") or tempfile.mkdtemp(prefix="cutprice-"))
    socket = folder / f"plugin{os.getpid()}"
    health: dict[str, grpc.RpcMethodHandler[bytes, bytes]] = {
        "Check": grpc.unary_unary_rpc_method_handler(lambda *_: _SERVING)
    }
    handlers = [service.handler(), grpc.method_handlers_generic_handler("grpc.health.v1.Health", health)]
    server = grpc.server(ThreadPoolExecutor(_MOST_COMPONENTS), handlers, options=_OPTIONS)
    server.add_insecure_port(f"unix:{socket}")
    server.start()
    print(f"{_CORE_VERSION}|{_PROTOCOL_VERSION}|unix|{socket}|grpc|", file=handshake, flush=True)
    _wait_for_end_of_host(parent)
    with contextlib.suppress(OSError):
        socket.unlink(missing_ok=True)
        folder.rmdir()
    # An orderly exit would wait for the components that are still at work.
    os._exit(1)


def _wait_for_end_of_host(parent: int) -> None:
    """A wrapper script may stand between the host and this process, so a changed parent alone does not tell."""
    host = int(os.environ.get("CUTPRICE_PLUGIN_HOST", parent))
    with contextlib.suppress(ProcessLookupError):
        while os.getppid() == parent:
            os.kill(host, 0)
            time.sleep(_WATCH_SECONDS)
