"""The library's warnings as values, for each thread by itself."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from contextvars import ContextVar
from typing import Any

Listener = Callable[[Warning], object]

_listener: ContextVar[Listener] = ContextVar("listener")
# Python has one hook for all threads, so the first listener sets it and the last takes it away.
_listening: list[Listener] = []
_hook = ExitStack()
_lock = threading.Lock()


@contextmanager
def heard_by(listener: Listener) -> Iterator[None]:
    """Hand each notice that this thread gives to `listener`, at once."""
    with _lock:
        if not _listening:
            _set_hook()
        _listening.append(listener)
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
        with _lock:
            _listening.remove(listener)
            if not _listening:
                _hook.close()


@contextmanager
def reworded(phrase: Callable[[str], str]) -> Iterator[None]:
    """Change the text of each notice on its way to this thread's listener, if it has one."""
    listener = _listener.get(None)

    def pass_on(warning: Warning) -> None:
        warning.args = (phrase(str(warning)),)
        if listener is not None:
            listener(warning)

    with nullcontext() if listener is None else heard_by(pass_on):
        yield


def _set_hook() -> None:
    _hook.enter_context(warnings.catch_warnings())
    usual = warnings.showwarning

    def hand_over(message: Any, *place: Any, **more: Any) -> None:
        if (listener := _listener.get(None)) is None:
            usual(message, *place, **more)
        else:
            listener(message)

    warnings.simplefilter("always", UserWarning)
    warnings.showwarning = hand_over
