"""The pages, in the order of the menu."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import groupby

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from core.messages import Message, msg

from .language import _, plain


@dataclass(frozen=True)
class PageEntry:
    title: Message
    icon: str
    section: Message | None = None


_PROJECT, _EXPLORE = msg("Project"), msg("Explore")
PAGES = {
    "start": PageEntry(msg("Start"), "home"),
    "data": PageEntry(msg("Data"), "table"),
    "place": PageEntry(msg("My municipality"), "location_on", _PROJECT),
    "state": PageEntry(msg("State projection"), "trending_up", _PROJECT),
    "areas": PageEntry(msg("Small areas"), "grid_view", _PROJECT),
    "age_sex": PageEntry(msg("Age and sex"), "groups", _PROJECT),
    "urban_rural": PageEntry(msg("Urban and rural"), "location_city", _PROJECT),
    "forecast": PageEntry(msg("Probabilistic forecast"), "ssid_chart", _PROJECT),
    "backtest": PageEntry(msg("Back-test"), "fact_check", _EXPLORE),
    "scenarios": PageEntry(msg("Scenarios"), "alt_route", _EXPLORE),
    "learn": PageEntry(msg("Learn"), "school", _EXPLORE),
}


def page(name: str, draw: Callable[[], None] = lambda: None) -> StreamlitPage:
    """A page, to open or, without `draw`, for a link."""
    entry = PAGES[name]
    return st.Page(
        draw,
        title=plain(entry.title),
        icon=f":material/{entry.icon}:",
        url_path=name,
        default=name == "start",
    )


def open_page(draw: Callable[[str], None]) -> StreamlitPage:
    """The page that the address asks for. Running it calls `draw` with its name."""
    return st.navigation([page(name, partial(draw, name)) for name in PAGES], position="hidden")


def show_menu() -> None:
    """Streamlit's own menu is drawn again for each batch of elements, which slows every slider.
    See also assets/style.css and assets/js/menu.js.
    """
    with st.container(gap=None, key="menu"):
        for section, names in groupby(PAGES, lambda name: PAGES[name].section):
            if section:
                st.caption(_(section))
            for name in names:
                st.page_link(page(name), width="stretch")
