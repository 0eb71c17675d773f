"""A block of text, figures and links as one element.

The browser's time to redraw a page goes by its number of elements, and a page of many figures would
have dozens. All texts are escaped, by `Markup`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from html import escape

import streamlit as st

from core.io.export.report.markup import Markup, Text
from core.paths import ASSETS

from . import session
from .language import language
from .navigation import PAGES, page

_SCRIPT = (ASSETS / "js" / "block.js").read_text(encoding="utf-8")
_mount = st.components.v2.component("coorte_block", js=_SCRIPT, isolate_styles=False)


@dataclass(frozen=True)
class Destination:
    """A page, and the choices of view to open it with."""

    page: str
    view: Mapping[str, str] = field(default_factory=dict)


class Block(Markup):
    """Write its parts with the methods of `Markup`, and then `show` them."""

    def __init__(self, key: str) -> None:
        super().__init__(language())
        self._key, self._links = key, dict[str, Destination | Callable[[], None]]()

    def link_to(self, name: str, destination: Destination, text: Text | None = None) -> str:
        """`name` tells it from the block's other links. The text is by default the page's title."""
        self._links[name], title = destination, self.text(PAGES[destination.page].title)
        start = f'<button role="link" value="{escape(name)}" title="{escape(title)}">'
        return f"{start}{escape(self.text(text or title))}</button>"

    def opener(self, name: str, dialog: Callable[[], None], text: Text) -> str:
        self._links[name] = dialog
        return f'<button value="{escape(name)}">{escape(self.text(text))}</button>'

    def show(self, *parts: str) -> None:
        data = {"html": "".join(parts)}
        answer = _mount(key=f"block:{self._key}", data=data, on_followed_change=lambda: None)
        followed = self._links.get(str(answer.get("followed")))
        if isinstance(followed, Destination):
            session.current().view.update(followed.view)
            st.switch_page(page(followed.page))
        elif followed:
            followed()
