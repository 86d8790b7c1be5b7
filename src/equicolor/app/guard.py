"""Let in only this launch's own page, and keep that page from reaching anything else."""

from __future__ import annotations

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HOST = "127.0.0.1"

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'; trusted-types 'none'"
    ),
    "Cache-Control": "no-store",  # The browser must not write the data to the disk either.
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """Refuses a request with another Host or Origin, or without the key or its cookie."""

    def __init__(self, inner: ASGIApp, port: int, key: str) -> None:
        self._inner, self._key = inner, key
        self._host = HOST if port == 80 else f"{HOST}:{port}"
        self._cookie = f"equicolor-{port}"  # Cookies ignore ports, and two launches may run.

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._inner(scope, receive, send)
            return
        request = Request(scope)
        refusal = self._refusal(request)

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if refusal is None and "key" in request.query_params:
                    cookie = f"{self._cookie}={self._key}; Path=/; HttpOnly; SameSite=Strict"
                    headers.append("Set-Cookie", cookie)
            await send(message)

        answer = self._inner if refusal is None else PlainTextResponse(refusal, 403)
        await answer(scope, receive, send_guarded)

    def _refusal(self, request: Request) -> str | None:
        headers, origin = request.headers, f"http://{self._host}"
        if headers.getlist("host") != [self._host]:
            return "Use the address exactly as equicolor printed it."
        # A page on another port is the same site, so its requests would carry the cookie.
        embedded = headers.get("sec-fetch-mode") != "navigate"
        foreign = headers.get("sec-fetch-site") in ("same-site", "cross-site")
        if headers.getlist("origin") not in ([], [origin]) or (foreign and embedded):
            return "Only equicolor's own page may ask this."
        given = request.query_params.get("key", request.cookies.get(self._cookie, ""))
        if not secrets.compare_digest(given.encode(errors="replace"), self._key.encode()):
            return "Open the whole address that equicolor printed, with its key."
        return None
