"""The controls of a what-if, and the line that says what is laid on the baseline."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Any

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.edits import with_start
from core.messages import Message, msg
from core.notes import StudyError
from core.scenarios.scenario import departs_from_baseline, saved_scenarios
from core.state.balance import balance
from core.state.base import earliest_start
from core.state.description import children_per_woman, departures
from core.state.difference import takes_what_ifs
from core.state.events import events_in
from core.state.future import what_if_end
from core.state.indicators import Reached, rates_reached
from core.state.inputs import (
    LIFE_EXPECTANCY_CHANGE,
    LIFE_EXPECTANCY_LEVEL,
    MIGRATION_CHANGE,
    TFR_CHANGE,
    TFR_LEVEL,
    WHAT_IF_START,
    WHAT_IF_YEARS,
)
from core.state.what_ifs import is_period_open, proposed_start, without_what_ifs
from core.study.model import Study
from core.study.settings import SCENARIO_IN_FORCE, Setting
from core.study.timeline import horizon

from .. import session
from ..controls import setting_control, show_value, widget_key
from ..language import _, number, plain
from ..pickers import pick

_LEVELS: dict[Setting[Any], Setting[Any]] = {
    TFR_CHANGE: TFR_LEVEL,
    LIFE_EXPECTANCY_CHANGE: LIFE_EXPECTANCY_LEVEL,
}


def start_on_offer(study: Study, name: str) -> int | None:
    """None if the study takes no what-if, or has an error that the page reports."""
    with suppress(StudyError):
        return proposed_start(study, name, date.today().year) if takes_what_ifs(study) else None
    return None


def what_if_controls(
    study: Study, name: str, by_level: bool = False, year: int | None = None
) -> None:
    """A narrow panel, to stand beside the charts that it moves. `year` is the one on show: a new
    what-if takes hold by then, and the state's migration is that year's, or else the last's.
    """
    start = start_on_offer(study, name)
    period: dict[Setting[Any], Any] = {WHAT_IF_START: start}
    if start and year and year > start and is_period_open(study):
        period[WHAT_IF_YEARS] = min(year - start, int(WHAT_IF_YEARS.bounds[1]))
    shown = study.with_settings(period)
    changed = any(study.get(change) for change in _LEVELS)
    by_level = (by_level and not changed) or any(
        study.get(one) is not None for one in _LEVELS.values()
    )
    ways = {"change": _("Change"), "level": _("Level")}
    help = _("Add to the baseline's rates, or name the level that they reach.")
    way = pick(
        "what_if_by",
        _("What-if for the whole state"),
        ways,
        help=help,
        default="level" if by_level else "change",
        look="buttons",
    )
    _years(shown, name, start, st.grid(2, min_column_width=80, gap="xsmall"))
    reached = None
    with suppress(StudyError):  # the page has reported it
        reached = rates_reached(shown, name)
    for change, reach, at in ((TFR_CHANGE, 1, 0), (LIFE_EXPECTANCY_CHANGE, 8, 1)):
        level = _LEVELS[change]
        if reached and (way == "level" or study.get(level) is not None):
            also = period | {change: None}
            setting_control(
                level, shown=round(reached.ours[at], 2 - at), year=reached.year, also=also
            )
        else:
            setting_control(change, "slider", bounds=(-reach, reach), also=period)
        if reached and (way != "level" or reached.ours[at] != reached.baseline[at]):
            st.caption(_reached(reached, at))
    setting_control(MIGRATION_CHANGE, "slider", bounds=(-10, 10), also=period)
    with suppress(StudyError):
        found = balance(study, name, True)
        first = int(np.clip(year or found.years[-1], found.years[0], found.years[-2]))
        st.caption(
            _(
                "The state's net migration in {first:d}–{last:02d}: {people:+,.0f}",
                people=found.migrants[first - found.years[0]],
                first=first,
                last=(first + 1) % 100,
            )
        )


def _reached(reached: Reached, at: int) -> str:
    ours, before = (number(pair[at], f".{2 - at}f") for pair in (reached.ours, reached.baseline))
    value = msg("{years} years", years=ours) if at else children_per_woman(reached.ours[at], ".2f")
    if ours == before:
        return _("{value} in {year}", value=value, year=reached.year)
    return _("{value} in {year}; baseline {before}", value=value, year=reached.year, before=before)


def _years(shown: Study, name: str, start: int | None, grid: DeltaGenerator) -> None:
    if start is None:
        return
    last = horizon(shown)
    end, first = what_if_end(shown, name), min(start, earliest_start(shown, name))

    def year_control(
        key: str,
        label: Message,
        help: Message,
        years: range,
        now: int,
        changed: Callable[[int], Study],
    ) -> None:
        key = widget_key(key)
        show_value(key, now, is_default=True)
        grid.selectbox(
            _(label),
            years,
            years.index(now),
            key=key,
            help=_(help),
            on_change=lambda: session.change(changed(st.session_state[key])),
        )

    year_control(
        "what_if_start",
        WHAT_IF_START.label,
        WHAT_IF_START.help,
        range(first, max(last, start + 1)),
        start,
        lambda year: with_start(shown, name, year),
    )
    year_control(
        "what_if_end",
        msg("In full by"),
        WHAT_IF_YEARS.help,
        range(start, min(max(last, end), start + int(WHAT_IF_YEARS.bounds[1])) + 1),
        end,
        lambda year: shown.with_settings({WHAT_IF_YEARS: year - start}),
    )


def show_departures(study: Study, name: str) -> None:
    """What the results on show add to the baseline, and a button that takes it away."""
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="departures")
    with row, suppress(StudyError):  # assets/style.css has the key
        if not departs_from_baseline(study):
            return
        said = [*departures(study, name)]
        scenario = study.get(SCENARIO_IN_FORCE)
        if scenario and all(event.name != scenario for event in events_in(study, name)):
            said.insert(0, msg("Scenario “{name}”.", name=scenario))
        st.markdown(
            f":violet-badge[{_('Not the baseline')}] " + " ".join(map(_, said)), width="stretch"
        )
        st.button(
            _("Back to the baseline"),
            key=widget_key("baseline"),
            on_click=lambda: session.change(without_what_ifs(session.study())),
            type="tertiary",
            icon=":material/restart_alt:",
        )


def offer_scenarios(study: Study) -> None:
    """The way back to one of the study's own scenarios, if it has any that is not in force."""
    others = [one for one in saved_scenarios(study) if one.name != study.get(SCENARIO_IN_FORCE)]
    if not others:
        return
    by_name, key = {str(one.name): one for one in others}, widget_key("use_scenario")

    def use() -> None:
        chosen, st.session_state[key] = st.session_state[key], None
        if chosen in by_name:
            session.change(by_name[chosen].applied(session.study()))

    st.selectbox(
        _("Use a scenario"),
        list(by_name),
        None,
        key=key,
        placeholder=plain("Use a scenario"),
        label_visibility="collapsed",
        on_change=use,
    )
