"""A dashboard on the loopback address and a Chromium to drive it, for tests and benchmarks."""

import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, FilePayload, Page, sync_playwright

from core.paths import ROOT

_QUIET = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # Nothing beyond this computer is reached, by name or by number. Intercepting requests would do
    # the same, but turns the cache off.
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
_IDLE = """() => {
    const all = selector => [...document.querySelectorAll(selector)];
    return all('[data-test-script-state=notRunning] h1').length
        && !all('[data-stale=true], [data-testid=stSkeleton]').length
        && all('[data-testid=stPlotlyChart]').every(chart => chart.querySelector('svg'))
        && all('.stBidiComponent').every(
            one => one.querySelector('[aria-busy=false], .coorte-block'));
}"""


@dataclass(frozen=True)
class Server:
    url: str
    pid: int

    @property
    def port(self) -> int:
        return int(self.url.rpartition(":")[2])


def find_chromium() -> str | None:
    return next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )


def streamlit_command(script: Path = ROOT / "app.py") -> list[str]:
    return [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        str(script),
        "--server.headless=true",
        "--server.port",
    ]


@contextmanager
def serving(command: Sequence[str] = (), folder: Path = ROOT, port: int = 0) -> Iterator[Server]:
    """Run a command that takes a port as its last argument, until the block ends."""
    if not port:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
    arguments = [*(command or streamlit_command()), str(port)]
    with subprocess.Popen(arguments, cwd=folder, stdout=subprocess.DEVNULL) as process:
        try:
            _wait_for(port, process)
            yield Server(f"http://127.0.0.1:{port}", process.pid)
        finally:
            process.terminate()


def _wait_for(port: int, process: "subprocess.Popen[bytes]") -> None:
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
            return
        time.sleep(0.2)
    raise RuntimeError("the dashboard did not start")


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=list(_QUIET))
        try:
            yield browser
        finally:
            browser.close()


def settle(page: Page) -> None:
    """Wait until the page has finished running and drawing, and stays so."""
    for _ in range(2):
        page.wait_for_timeout(400)
        page.wait_for_function(_IDLE, timeout=120_000)


def upload_study(page: Page, name: str, content: bytes) -> None:
    """Open a study from the Start page."""
    settle(page)
    file: FilePayload = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").first.set_input_files(file)
    page.locator(
        "[data-testid=stAlertContentError], [role=tablist], [role=dialog]"
    ).first.wait_for()
    settle(page)
