"""Starts the workbench on the loopback address, and stops it with its workers."""

from __future__ import annotations

import secrets
import sys
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Request
from nicegui import app, ui

from pensionrules.problems import InputError
from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.guard import LOOPBACK, Guard, listen
from pensionrules.workbench.kept import Kept
from pensionrules.workbench.page.bench import Bench
from pensionrules.workbench.worker import Workers

_SECONDS_TO_RECONNECT = 30  # a busy machine can keep a page silent for a while
_ICON = Path(__file__).parent / "static" / "icon.svg"


def run(port: int, open_browser: bool) -> None:
    catalogue = Kept(Catalogue.read)
    catalogue.get()  # a mistake in a plan's list of files is better told in the terminal
    with listen(port) as listener, closing(Workers()) as workers:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        address = f"http://{LOOPBACK}:{port}/{token}/"

        @ui.page("/")
        def page(request: Request) -> None:
            try:
                Bench(catalogue.get(), workers, request.query_params)
            except InputError as error:
                ui.label(error.in_full()).style("white-space: pre-wrap; font-family: monospace")

        def announce() -> None:
            print(address, flush=True)
            print(f"Bills are saved in {Path.cwd()}. Press Ctrl-C to stop.", file=sys.stderr)
            if open_browser:  # some browsers do not return until they are closed
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

        app.on_startup(announce)
        app.on_shutdown(workers.close)  # after SIGTERM, nothing below the server is run
        site = FastAPI(openapi_url=None)
        ui.run_with(
            site,
            mount_path=f"/{token}",
            title="Pension workbench",
            favicon=_ICON.read_text(encoding="utf-8").strip(),
            language="en-US",
            tailwind=False,
            binding_refresh_interval=None,
            gzip_middleware_factory=None,
            reconnect_timeout=_SECONDS_TO_RECONNECT,
            show_welcome_message=False,
        )
        config = uvicorn.Config(
            Guard(site, port, token),
            log_level="warning",
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
