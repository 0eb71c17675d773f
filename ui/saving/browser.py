"""The exchange with `assets/js/saving.js`, which holds the saved studies.

The server sends the open study and at most one order. The browser sends a report, but only when it
has news: a study to open, another status, or another list. So an ordinary edit costs no second run.

The script is put on the page three times, because Streamlit answers a component by running the
part of the app that holds it: `send` is in the page's body, `listen` in a small fragment of its
own, and `wake` outside any fragment.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import streamlit as st

from core.paths import ASSETS

from .. import session
from .packing import File, Packer

Action = Literal["return", "open", "remove", "clear", "turn_on", "turn_off"]
_KEY, _LISTENER = "browser", "saving_listen"
_SCRIPT = (ASSETS / "js" / "saving.js").read_text(encoding="utf-8")
_mount = st.components.v2.component("coorte_saving", js=_SCRIPT, isolate_styles=False)


@dataclass(frozen=True)
class Order:
    """`study` is the id of a saved one. Without it, `return` means the last that was worked on."""

    number: int
    action: Action
    study: str = ""


@dataclass(frozen=True)
class Recent:
    """A saved study other than the open one. `time` is the browser's own, in ISO form."""

    id: str
    title: str
    time: str
    unsaved: bool


@dataclass
class Browser:
    """What this session knows of its browser.

    `status` says how the saving of the study `about` went: saved, failed or cleared. `sent` has
    the hashes of the files that the page holds. `answer` is a study that came back, still packed.
    `listed` is what the Start page last showed. `is_lacking` says that some files never arrived.
    """

    token: str = field(default_factory=lambda: secrets.token_hex(8))
    is_on: bool = True
    status: str = ""
    about: str = ""
    recent: tuple[Recent, ...] = ()
    order: Order | None = None
    orders: int = 0
    answer: Mapping[str, Any] | None = None
    heard: str = ""
    sent: set[str] = field(default_factory=set)
    packer: Packer = field(default_factory=Packer)
    listed: object = None
    is_lacking: bool = False


def browser() -> Browser:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = Browser()
    known: Browser = st.session_state[_KEY]
    return known


def is_kept() -> bool:
    """Whether the browser has said that it saves the open study."""
    known = browser()
    return known.is_on and (known.status, known.about) == ("saved", session.current().id)


def ask(action: Action, study: str = "") -> None:
    known = browser()
    known.orders += 1
    known.order, known.answer = Order(known.orders, action, study), None


def send(about: Mapping[str, Any] | None, files: Mapping[str, File] | None, at_risk: bool) -> None:
    """`about` describes the study to save, if there is one; without `files` it is too large.

    `at_risk` asks for a warning on leaving the page, unless the study is saved by then.
    """
    known, files = browser(), files or {}
    hashes = {name: file.hash for name, file in files.items()}
    data = {
        "token": known.token,
        "order": known.order and vars(known.order),
        "study": about and {**about, "files": hashes or None},
        "texts": {file.hash: file.text for file in files.values() if file.hash not in known.sent},
        "atRisk": at_risk,
    }
    _mount(key="saving_send", data={"send": data})
    known.sent = set(hashes.values())


def listen() -> None:
    known = browser()
    data = {"listen": {"token": known.token, "heard": known.heard}}
    _mount(key=_LISTENER, data=data, on_report_change=_hear)


def wake() -> None:
    """Run the app when the line comes back. If the server has forgotten the session meanwhile,
    the page would otherwise look alive and answer to nothing.
    """
    _mount(key="saving_wake", data={"wake": True}, on_report_change=lambda: None)


def _hear() -> None:
    """A report that crosses a change of page has no value. The browser then sends it again."""
    known, report = browser(), st.session_state.get(_LISTENER, {}).get("report")
    if not report or report["token"] != known.token:
        return
    known.heard, known.is_on = str(report["news"]), bool(report["isOn"])
    known.status, known.about = str(report["status"]), str(report["about"])
    known.recent = tuple(
        Recent(str(one["id"]), str(one["title"]), str(one["time"]), bool(one["unsaved"]))
        for one in report["recent"]
    )
    if report["lacking"]:
        known.sent, known.is_lacking = set(), True
    if known.order and report["done"] == known.order.number:
        if known.order.action in ("return", "open"):
            known.answer = report["answer"] or {}
        else:
            known.order = None
