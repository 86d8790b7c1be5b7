"""The page's files, and the requests that it makes. No route takes a path on the disk."""

from __future__ import annotations

import json
import secrets
from collections.abc import Callable
from importlib.resources import files
from pathlib import PurePath, PureWindowsPath
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from equicolor.app.actions import perform
from equicolor.app.desk import Desk, OutOfStep
from equicolor.app.views.board import items_view, prospects_view
from equicolor.app.views.labels import in_page_words
from equicolor.app.views.state import about_view, state_view
from equicolor.app.work import Work
from equicolor.errors import EquicolorError, InputError

MOST_UPLOADED = 50_000_000
_MOST_IN_A_CHANGE = 5_000_000
_MEDIA = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def application(first: Work) -> Starlette:
    """Each new desk starts from the `first` work."""
    app = Starlette(
        routes=[
            Route("/", _asset),
            Route("/static/{name}", _asset),
            Route("/about", _about),
            Route("/desks", _new_desk, methods=["POST"]),
            Route("/desks/{desk}", _state),
            Route("/desks/{desk}/items", _items),
            Route("/desks/{desk}/prospects/{item:int}/{first:int}", _prospects),
            Route("/desks/{desk}/plan.{ending}", _plan),
            Route("/desks/{desk}/data", _data),
            Route("/desks/{desk}/stop", _stop, methods=["POST"]),
            Route("/desks/{desk}/{revision:int}/upload", _upload, methods=["POST"]),
            Route("/desks/{desk}/{revision:int}/{action}", _act, methods=["POST"]),
        ],
        exception_handlers=dict.fromkeys(
            [HTTPException, EquicolorError, OutOfStep, ClientDisconnect], _refusal
        ),
    )
    app.state.first, app.state.desks = first, {}
    app.state.assets = {one.name: one for one in (files("equicolor.app") / "static").iterdir()}
    return app


def _asset(request: Request) -> Response:
    name = request.path_params.get("name", "index.html")
    if (asset := request.app.state.assets.get(name)) is None:
        raise HTTPException(404)
    return Response(asset.read_bytes(), media_type=_MEDIA.get(PurePath(name).suffix))


def _about(request: Request) -> Response:
    return _json(about_view(dict(request.app.state.desks), MOST_UPLOADED))


def _new_desk(request: Request) -> Response:
    name = secrets.token_hex(6)
    request.app.state.desks[name] = Desk(request.app.state.first)
    return _json({"desk": name})


def _state(request: Request) -> Response:
    return _json(state_view(_desk(request)))


def _items(request: Request) -> Response:
    return _json(items_view(_desk(request).work.plan))


def _prospects(request: Request) -> Response:
    given = request.path_params
    return _json(prospects_view(_desk(request).work.plan, given["item"], given["first"]))


def _plan(request: Request) -> Response:
    return _download(_desk(request).work.plan.rendered(f".{request.path_params['ending']}"))


def _data(request: Request) -> Response:
    data = _desk(request).work.data
    return _download(data.files[data.name])


def _stop(request: Request) -> Response:
    if (search := _desk(request).search) is not None:
        search.stop.set()
    return _state(request)


async def _upload(request: Request) -> Response:
    """Without `use`, it is the main file. An empty `use` adds a file that has none yet."""
    name = PureWindowsPath(request.query_params.get("name", "")).name.lstrip("-") or "data"
    use = request.query_params.get("use")
    content = await _body(request, MOST_UPLOADED)

    def take(desk: Desk) -> None:
        if use is None:
            desk.keep(desk.work.with_data(name, content))
        else:
            desk.keep(desk.work.with_file(name, content, use or None))

    return await run_in_threadpool(_change, request, take)


async def _act(request: Request) -> Response:
    try:
        fields = json.loads(await _body(request, _MOST_IN_A_CHANGE))
    except (ValueError, RecursionError):
        raise InputError("the request is not JSON") from None
    action = request.path_params["action"]
    return await run_in_threadpool(_change, request, lambda desk: perform(desk, action, fields))


def _change(request: Request, change: Callable[[Desk], None]) -> Response:
    desk = _desk(request)
    with desk.lock:
        with desk.changing(request.path_params["revision"]):
            change(desk)
        return _json(state_view(desk))


async def _body(request: Request, most: int) -> bytes:
    """Refused as soon as it is known to be too long, whatever length it declares."""
    refusal = HTTPException(413, f"that is larger than the limit of {most // 10**6} MB")
    if int(request.headers.get("content-length", 0)) > most:
        raise refusal
    content = bytearray()
    async for chunk in request.stream():
        content += chunk
        if len(content) > most:
            raise refusal
    return bytes(content)


def _desk(request: Request) -> Desk:
    desk: Desk | None = request.app.state.desks.get(request.path_params["desk"])
    if desk is None:
        raise HTTPException(404, "this work is gone, since equicolor has been started anew")
    return desk


def _refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return _json({"error": error.detail}, error.status_code)
    # The state may have changed before the error, or in another tab.
    state = state_view(_desk(request))
    return _json(
        {"error": in_page_words(str(error)), "state": state},
        409 if isinstance(error, OutOfStep) else 400,
    )


def _json(content: Any, status: int = 200) -> Response:
    """As ASCII, so that even a name that is no valid Unicode gets through."""
    return Response(json.dumps(content, separators=(",", ":")), status, None, "application/json")


def _download(content: bytes) -> Response:
    headers = {"Content-Disposition": "attachment"}
    return Response(content, headers=headers, media_type="application/octet-stream")
