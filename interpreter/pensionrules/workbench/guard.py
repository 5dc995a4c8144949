"""Turns away every request but those of the user's own page."""

from __future__ import annotations

import os
import socket
from secrets import compare_digest

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from pensionrules.problems import refuse

LOOPBACK = "127.0.0.1"
_REFUSAL = 'This is not the address of the workbench. Open the one that "pension serve" printed.'
_HEADERS = {
    # NiceGUI needs inline scripts and eval. Nothing may be fetched from another host.
    "Content-Security-Policy": (
        "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval'; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; "
        "form-action 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def listen(port: int) -> socket.socket:
    """A socket that only this machine can reach. Port 0 is any free one."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise refuse(
            f"cannot listen on port {port}: {os.strerror(error.errno or 0)}",
            "Give another with --port, or leave that out.",
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or small messages wait 40 ms
    return listener


class Guard:
    """Lets in a request or a socket only if its host, its origin and its token are all ours.

    The token begins every path. A cookie would not do, as a browser sends it to every other port.
    """

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        suffix = "" if port == 80 else f":{port}"
        self._app, self._token = app, token.encode()
        self._hosts = [f"{LOOPBACK}{suffix}", f"localhost{suffix}"]

    def _allows(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host, token = headers.get("host"), scope["path"].removeprefix("/").partition("/")[0]
        return (
            host in self._hosts
            and all(origin == f"http://{host}" for origin in headers.getlist("origin"))
            and compare_digest(token.encode(errors="replace"), self._token)
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] == "lifespan" or self._allows(scope):
            await self._app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await WebSocketClose()(scope, receive, send)
        else:
            await PlainTextResponse(_REFUSAL, 403)(scope, receive, send)
