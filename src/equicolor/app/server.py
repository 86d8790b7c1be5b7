"""Serve the page on this machine's loopback address until Ctrl-C."""

from __future__ import annotations

import secrets
import signal
import socket
import threading
import time
import webbrowser
from collections.abc import Callable

import uvicorn

from equicolor.app.compiler import compiling_aside
from equicolor.app.guard import HOST, Guard
from equicolor.app.routes import application
from equicolor.app.work import Work
from equicolor.errors import InputError


def serve(first: Work, port: int, say: Callable[..., None], *, with_browser: bool) -> None:
    """Every new tab starts from the `first` work. Threads still run when this returns."""
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        reason = (error.strerror or "").partition(" (")[0]
        raise InputError(f"cannot use port {port}: {reason}; leave out --port") from None
    port, key = listener.getsockname()[1], secrets.token_urlsafe(24)
    guarded = Guard(application(first), port, key)
    # An access log would show the key.
    config = uvicorn.Config(guarded, log_level="error", ws="none", proxy_headers=False)
    serving = threading.Thread(target=uvicorn.Server(config).run, args=[[listener]], daemon=True)
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, signal.default_int_handler)
    address = f"http://{HOST}:{port}/?key={key}"
    try:
        with compiling_aside():
            serving.start()
            say(address, "Open this address in a browser. Download your plan, then press Ctrl-C.")
            if with_browser:  # A browser in the terminal would block.
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
            while serving.is_alive():
                time.sleep(0.1)
    except KeyboardInterrupt:
        return
    raise InputError(f"the server on port {port} has stopped")
