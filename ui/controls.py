"""Controls for settings. The study holds the value; a control only shows and changes it."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.study.settings import Setting

from . import session
from .language import _, language, plain

T = TypeVar("T")


def widget_key(name: str) -> str:
    """A key that keeps a widget apart from its twin in another study or language."""
    return f"{name}:{session.current().opened}:{language()}"


def show_value(key: str, value: object, is_default: bool) -> None:
    """Make the widget about to be drawn show a value.

    `is_default` promises that the widget also gets it as its default. One that has it already can
    then be left alone, which spares the browser a redraw and lets a slider be moved on meanwhile.
    """
    if not is_default or st.session_state.get(key, value) != value:
        st.session_state[key] = value


def control_row(count: int) -> list[DeltaGenerator]:
    """Places for a page's main controls: side by side, or two by two on a phone."""
    grid = st.grid(count, min_column_width=165)
    return [grid.container() for _place in range(count)]


def setting_control(
    setting: Setting[T],
    look: Literal["field", "slider", "buttons"] = "field",
    *,
    options: Iterable[Any] | None = None,
    bounds: tuple[float, float] | None = None,
    shown: Any = None,
    year: int | None = None,
    disabled: bool = False,
    also: Mapping[Setting[Any], Any] | None = None,
) -> T:
    """Draw a setting's control, and return its value.

    `options` offers some of its choices, or some numbers or texts, as a list. `bounds` narrows a
    slider. `shown` stands in the control while the setting is blank. `year` is the date of its
    value, for the label. `also` are other settings that a change sets.
    """
    key = widget_key(f"setting:{setting.key}")
    value = session.study().get(setting)
    current: Any = shown if value is None else value

    def keep() -> None:
        session.change(
            session.study().with_settings({**(also or {}), setting: st.session_state[key]})
        )

    common: dict[str, Any] = {
        "label": _("{value} in {year}", value=setting.label, year=year)
        if year
        else _(setting.label),
        "help": _(setting.help),
        "key": key,
        "on_change": keep,
        "disabled": disabled,
    }
    if current is not None and setting.kind == "number":
        current = float(current)
    is_list = setting.kind == "choice" or options is not None
    # A field that may be blanked must have no default, or it could not be cleared.
    clearable = not is_list and look != "slider" and setting.default is None
    show_value(key, current, is_default=current is not None and not clearable)
    if is_list:
        _choice(setting, look, current, options, common)
    elif setting.kind == "flag":
        st.toggle(value=current, **common)
    elif setting.kind == "text":
        st.text_input(value=current or "", **common)
    else:
        _number(setting, look, current, bounds, common)
    return value


def _choice(
    setting: Setting[Any],
    look: str,
    current: Any,
    options: Iterable[Any] | None,
    common: dict[str, Any],
) -> None:
    offered = list(setting.choices if options is None else options)
    if current is not None and current not in offered:
        offered.append(current)
    render = _ if look == "buttons" else plain
    names = {o: render(setting.choices[o]) if o in setting.choices else str(o) for o in offered}
    common |= {"options": offered, "format_func": names.get}
    if look == "buttons":
        st.segmented_control(default=current, required=True, wrap=True, **common)
    else:
        index = 0 if current is None else offered.index(current)
        st.selectbox(index=index, placeholder=plain("Choose"), **common)


def _number(
    setting: Setting[Any],
    look: str,
    current: Any,
    bounds: tuple[float, float] | None,
    common: dict[str, Any],
) -> None:
    kind = int if setting.kind == "integer" else float
    low, high = bounds or setting.bounds
    if current is not None:
        low, high = min(low, current), max(high, current)
    common |= {"min_value": kind(low), "max_value": kind(high), "step": kind(setting.step)}
    if look == "slider":
        st.slider(value=current, format="%d" if kind is int else "localized", **common)
    else:
        st.number_input(
            value=None if setting.default is None else current,
            format="%d" if kind is int else "%g",
            placeholder=plain("Automatic"),
            **common,
        )
