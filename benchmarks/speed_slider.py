"""From moving a slider to the repainted charts in Chromium: each method page against a bare one.

The clock runs in the browser, from the key press to the frame after the last chart or block of
figures is redrawn.
Every move is to a new position, so that no result is already in the cache.
"""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from playwright.sync_api import Browser, Page
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from core import Run, load_study
from core.io.export.workbook import study_workbook
from core.paths import ROOT
from scripts.browser import Server, chromium, serving, settle, streamlit_command, upload_study
from ui.navigation import PAGES

from .report import SHARED, publish

METHOD_PAGES = ("state", "areas", "age_sex", "urban_rural", "forecast")
MOVES = 15
_WATCH = """
    window.clock = {};
    addEventListener('keydown', () => clock = {pressed: performance.now()}, true);
    new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.('.js-plotly-plot, .coorte-block')))
            requestAnimationFrame(() => setTimeout(() => clock.painted = performance.now()));
    }).observe(document, {subtree: true, childList: true, attributeFilter: ['d', 'transform']});
"""


class Recorder:
    """The charts that the server sent in its latest run of a page."""

    def __init__(self, page: Page) -> None:
        self.charts: list[Any] = []
        self._sent: dict[str, Any] = {}
        page.on("websocket", lambda socket: socket.on("framereceived", self._read))

    def _read(self, frame: bytes | str) -> None:
        message = ForwardMsg()
        message.ParseFromString(frame if isinstance(frame, bytes) else b"")
        if message.HasField("new_session"):
            self.charts = []
        if content := message.delta.new_element.bidi_component.bytes:
            self._sent[message.hash] = json.loads(content)["figure"]
        if chart := self._sent.get(message.ref_hash or message.hash):
            self.charts.append(chart)


def new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    page.add_init_script(_WATCH)
    return page


def go_to(page: Page, key: str, area: str = "") -> None:
    """`area` is typed into the page's first list."""
    page.get_by_role("link", name=str(PAGES[key].title)).first.click()
    settle(page)
    if area:
        page.get_by_role("combobox").first.click()
        page.get_by_role("combobox").first.fill(area)
        page.get_by_role("option").first.click()
        settle(page)


def move(page: Page, slider: int = 0) -> float:
    """Move a slider one step; gives the milliseconds until the last repaint."""
    page.get_by_role("slider").nth(slider).press("ArrowLeft")
    page.wait_for_timeout(300)
    settle(page)
    return float(page.evaluate("clock.painted - clock.pressed"))


def record_charts(
    browser: Browser,
    study: bytes,
    folder: Path,
    keys: Sequence[str] = METHOD_PAGES,
    area: str = "",
    slider: int = 0,
) -> None:
    """On a server of its own, so that the timed one starts with an empty cache."""
    with serving() as server:
        for key in keys:
            with new_page(browser) as page:  # a new one has no saved study to bring back
                recorder = Recorder(page)
                page.goto(server.url)
                upload_study(page, "pernambuco.xlsx", study)
                go_to(page, key, area)
                positions = [recorder.charts]
                for _ in range(MOVES):
                    move(page, slider)
                    positions.append(recorder.charts)
            (folder / f"{key}.json").write_text(json.dumps(positions), encoding="utf-8")


def compare(
    browser: Browser,
    study: bytes,
    ours: Server,
    bare: Server,
    key: str,
    area: str = "",
    slider: int = 0,
) -> list[object]:
    """The pages move in turn, so that the machine's changing speed falls on all alike."""
    with new_page(browser) as real, new_page(browser) as stock, new_page(browser) as least:
        real.goto(ours.url)
        upload_study(real, "pernambuco.xlsx", study)
        go_to(real, key, area)
        stock.goto(f"{bare.url}/?charts={key}")
        least.goto(f"{bare.url}/?charts={key}&in_place=yes")
        settle(stock)
        settle(least)
        rounds = [[move(real, slider), move(stock), move(least)] for _ in range(MOVES)]
    took, *others = np.median(rounds, axis=0)
    against = [cell for other in others for cell in (f"{other:.0f} ms", f"{took / other:.2f}")]
    return [PAGES[key].title, f"{took:.0f} ms", *against]


def main() -> None:
    study = study_workbook(Run(load_study(SHARED / "studies" / "pernambuco"), ()), "en")
    with TemporaryDirectory() as name, chromium() as browser:
        os.environ["RECORDED_CHARTS"] = name
        record_charts(browser, study, Path(name))
        bare_command = streamlit_command(ROOT / "benchmarks" / "bare_page.py")
        with serving() as ours, serving(bare_command) as bare:
            rows = [compare(browser, study, ours, bare, key) for key in METHOD_PAGES]
    heading = ["Page", "Coorte", "Bare Streamlit", "Ratio", "Bare, redrawn in place", "Ratio"]
    publish("performance.md", "slider", heading, rows)


if __name__ == "__main__":
    main()
