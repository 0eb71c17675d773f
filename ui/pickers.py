"""Controls that choose what to look at. They change no result, and are remembered across pages.

Pickers that share a `name` share their choice: the area picked on one page is on show in the next.
"""

import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal

import numpy as np
import streamlit as st

from core.arrays import Floats, Ints
from core.study.areas import Areas

from . import session
from .controls import show_value, widget_key
from .guard import guarded
from .language import _, plain

Tabs = Mapping[str, tuple[str, "Callable[[], None] | Tabs"]]
"""By id, a label and what draws the tab, or the views that share it."""

_BETWEEN = "\x1f"
_SHORT_LIST = 15
_scope: ContextVar[str] = ContextVar("scope", default="view")


def pick(
    name: str,
    label: str,
    options: Mapping[str, str],
    *,
    help: str,
    default: str | None = None,
    look: Literal["list", "buttons", "slider"] = "list",
    labelled: bool = True,
) -> str:
    """One key of `options`, whose values are shown: as Markdown on buttons, else as plain text."""
    chosen = session.current().view.get(name, "")
    if chosen not in options:
        chosen = default if default is not None else next(iter(options))
    common = _bound(name, chosen, str, is_default=True) | {"label": label, "help": help}
    common |= {"options": list(options), "format_func": options.get}
    common["label_visibility"] = "visible" if labelled else "collapsed"
    if look == "buttons":
        st.segmented_control(default=chosen, required=True, wrap=True, **common)
    elif look == "slider" and len(options) > 1:
        st.select_slider(value=chosen, **common)
    else:
        with searchable(common["key"], options) as shown:
            st.selectbox(index=list(options).index(chosen), **common | {"format_func": shown})
    return chosen


def pick_many(
    name: str,
    label: str,
    options: Mapping[str, str],
    *,
    help: str,
    default: Sequence[str],
    most: int | None = None,
) -> list[str]:
    stored = session.current().view.get(name)
    wanted = default if stored is None else stored.split(_BETWEEN)
    chosen = [key for key in wanted if key in options][:most]
    bound = _bound(name, chosen, _BETWEEN.join)
    with searchable(bound["key"], options) as shown:
        st.multiselect(
            label,
            list(options),
            format_func=shown,
            help=help,
            max_selections=most,
            select_all=False,
            wrap=True,
            placeholder=plain("Choose"),
            **bound,
        )
    return chosen


@contextmanager
def searchable(key: str, options: Mapping[str, str]) -> Iterator[Callable[[str], str]]:
    """Around a list, gives its `format_func`. In a long one, "sao" then finds "São"."""
    if len(options) <= _SHORT_LIST or all(map(str.isdigit, options.values())):
        yield options.__getitem__
        return
    with st.container(key=f"search:{key}"):  # assets/js/accents.js looks for this key
        yield lambda option: unicodedata.normalize("NFD", options[option])


def pick_flag(name: str, label: str, *, help: str, default: bool = False) -> bool:
    chosen = session.current().view.get(name, str(default)) == "True"
    st.toggle(label, chosen, help=help, **_bound(name, chosen, str, is_default=True))
    return chosen


def pick_area(areas: Areas, sizes: Floats | Ints) -> int:
    """An area's position; at first, the largest's."""
    code = pick(
        "area",
        _("Area"),
        areas.by_name,
        help=_("Type part of a name to search."),
        default=areas.codes[int(np.argmax(sizes))],
    )
    return areas.position[code]


def pick_year(years: Ints, name: str = "year") -> int:
    """A year's position; at first, the last's."""
    options = {str(year): str(year) for year in years}
    help = _("The year on show.")
    chosen = pick(name, _("Year"), options, help=help, default=str(years[-1]), look="slider")
    return list(options).index(chosen)


def show_tabs(name: str, tabs: Tabs) -> None:
    """Only the open tab's function runs, and it is guarded. A link may name a tab, or one of the
    views within a tab.
    """
    ids = {label: key for key, (label, _draw) in tabs.items()}
    chosen = session.current().view.get(name, "")
    holders = (tab for tab in tabs.values() if isinstance(tab[1], Mapping) and chosen in tab[1])
    label, draw = tabs.get(chosen) or next(holders, next(iter(tabs.values())))
    containers = st.tabs(list(ids), **_bound(name, label, ids.__getitem__))
    with containers[list(ids).index(label)], guarded():
        while isinstance(draw, Mapping):
            draw = draw[_pick_within(name, draw)][1]
        draw()


def _pick_within(name: str, views: Tabs) -> str:
    labels = {key: label for key, (label, _draw) in views.items()}
    if len(labels) == 1:
        return next(iter(labels))
    with twin_pickers(f"within:{next(iter(labels))}"):
        return pick(
            name, _("Show"), labels, help=_("What to look at."), look="buttons", labelled=False
        )


@contextmanager
def lazy_expander(name: str, label: str) -> Iterator[bool]:
    """An expander that says whether it is open, so that nothing is made for it until then."""
    is_open = session.current().view.get(name) == "True"
    with st.expander(label, **_bound(name, is_open, str)):
        yield is_open


@contextmanager
def twin_pickers(scope: str) -> Iterator[None]:
    """Let a dialog or a tab draw pickers that the page around it also has."""
    token = _scope.set(scope)
    try:
        yield
    finally:
        _scope.reset(token)


def _bound(
    name: str, value: object, to_text: Callable[[Any], str], is_default: bool = False
) -> dict[str, Any]:
    """The arguments that make a widget show `value` and keep its changes in the session's view."""
    key = widget_key(f"{_scope.get()}:{name}")
    show_value(key, value, is_default)

    def keep() -> None:
        session.current().view[name] = to_text(st.session_state[key])

    return {"key": key, "on_change": keep}
